//! A solution as GeoJSON.

use std::io::{self, Write};

use geojson::{Feature, FeatureWriter, Geometry};
use serde_json::Value;

/// A solution as points and lines on the globe.
pub struct Shapes<'a>(Box<dyn Iterator<Item = Shape> + 'a>);

/// A point or a line, with a JSON object of properties.
pub(crate) enum Shape {
    Point([f64; 2], Value),
    Line(Vec<[f64; 2]>, Value),
}

impl<'a> Shapes<'a> {
    pub(crate) fn new(shapes: impl Iterator<Item = Shape> + 'a) -> Self {
        Self(Box::new(shapes))
    }

    /// Writes a FeatureCollection as RFC 7946 has it.
    ///
    /// # Errors
    /// If `to` fails.
    pub fn write_geojson(self, to: &mut dyn Write) -> io::Result<()> {
        write_features(self.0.map(Shape::on_globe), to)
    }

    /// The same for places in a plane, whose coordinates stay as they are.
    #[doc(hidden)]
    pub fn write_planar(self, to: &mut dyn Write) -> io::Result<()> {
        write_features(self.0.map(Shape::in_plane), to)
    }
}

impl Shape {
    fn on_globe(self) -> Feature {
        match self {
            Self::Point(place, properties) => {
                feature(Geometry::new_point(wrapped(place)), properties)
            }
            Self::Line(places, properties) => feature(cut_at_antimeridian(places), properties),
        }
    }

    fn in_plane(self) -> Feature {
        match self {
            Self::Point(place, properties) => feature(Geometry::new_point(place), properties),
            Self::Line(places, properties) => {
                feature(Geometry::new_line_string(places), properties)
            }
        }
    }
}

fn write_features(features: impl Iterator<Item = Feature>, to: &mut dyn Write) -> io::Result<()> {
    let mut writer = FeatureWriter::from_writer(io::BufWriter::new(to));
    for feature in features {
        writer.write_feature(&feature).map_err(io::Error::other)?;
    }
    writer
        .finish()
        .and_then(|()| writer.flush())
        .map_err(io::Error::other)
}

fn cut_at_antimeridian(places: Vec<[f64; 2]>) -> Geometry {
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
        return Geometry::new_line_string(piece);
    }
    pieces.push(piece);
    Geometry::new_multi_line_string(pieces)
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
