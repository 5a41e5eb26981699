//! A solution as GeoJSON.

use std::io::{self, Write};

use geojson::{Feature, FeatureWriter, Geometry};
use serde_json::Value;

/// A solution as points and lines on the globe.
pub struct Shapes<'a>(Box<dyn Iterator<Item = Feature> + 'a>);

impl<'a> Shapes<'a> {
    pub(crate) fn new(features: impl Iterator<Item = Feature> + 'a) -> Self {
        Self(Box::new(features))
    }

    /// Writes a FeatureCollection as RFC 7946 has it.
    ///
    /// # Errors
    /// If `to` fails.
    pub fn write_geojson(self, to: &mut dyn Write) -> io::Result<()> {
        let mut writer = FeatureWriter::from_writer(io::BufWriter::new(to));
        for feature in self.0 {
            writer.write_feature(&feature).map_err(io::Error::other)?;
        }
        writer
            .finish()
            .and_then(|()| writer.flush())
            .map_err(io::Error::other)
    }
}

/// `properties` is a JSON object.
pub(crate) fn point(place: [f64; 2], properties: Value) -> Feature {
    feature(Geometry::new_point(wrapped(place)), properties)
}

/// A line, cut where it crosses the antimeridian.
pub(crate) fn line(places: impl IntoIterator<Item = [f64; 2]>, properties: Value) -> Feature {
    let mut pieces = Vec::new();
    let mut piece: Vec<[f64; 2]> = Vec::new();
    for [lon, lat] in places.into_iter().map(wrapped) {
        if let Some(&[last_lon, last_lat]) = piece.last()
            && (lon - last_lon).abs() > 180.0
        {
            let edge = 180_f64.copysign(last_lon);
            // Seen from the last place, this one lies a full turn further on.
            let share = (edge - last_lon) / (lon + 2.0 * edge - last_lon);
            let crossing = if share.is_finite() {
                last_lat + share * (lat - last_lat)
            } else {
                last_lat
            };
            piece.push([edge, crossing]);
            pieces.push(std::mem::replace(&mut piece, vec![[-edge, crossing]]));
        }
        piece.push([lon, lat]);
    }
    if pieces.is_empty() {
        return feature(Geometry::new_line_string(piece), properties);
    }
    pieces.push(piece);
    feature(Geometry::new_multi_line_string(pieces), properties)
}

/// A place with its longitude between -180 and 180.
fn wrapped([lon, lat]: [f64; 2]) -> [f64; 2] {
    if lon.abs() > 180.0 {
        [lon - 360_f64.copysign(lon), lat]
    } else {
        [lon, lat]
    }
}

fn feature(geometry: Geometry, properties: Value) -> Feature {
    let properties = if let Value::Object(properties) = properties {
        Some(properties)
    } else {
        None
    };
    Feature {
        geometry: Some(geometry),
        properties,
        ..Feature::default()
    }
}
