//! GeoJSON points as a table: a column for each coordinate and for each property.

use std::collections::{BTreeMap, BTreeSet};

use geojson::feature::Id;
use geojson::{Feature, FeatureCollection, GeometryValue};
use serde_json::Value;

use super::cells::{Cells, NO_LINE};
use super::schema::is_coordinate;
use crate::system::System;
use crate::{Error, Source};

/// The two coordinates come first, then the feature's own id, then the properties.
const ID_COLUMN: usize = 2;

/// The column of each property, by its name.
type Properties<'a> = BTreeMap<&'a str, usize>;

pub(super) fn read(source: &Source) -> Result<Cells, Error> {
    let collection: FeatureCollection = serde_json::from_str(source.text()).map_err(|error| {
        let cause = error.to_string().replace(char::is_control, " ");
        source.error(format!("this is not a GeoJSON FeatureCollection: {cause}"))
    })?;
    // Files from before RFC 7946 may name their system.
    let member = collection
        .foreign_members
        .as_ref()
        .and_then(|members| members.get("crs"));
    let system = System::of_geojson(member).map_err(|cause| source.error(cause))?;
    let features = &collection.features;
    let properties = properties_of(features);
    let has_id_property = properties
        .keys()
        .any(|name| name.eq_ignore_ascii_case("id"));
    let uses_own_ids = !has_id_property && features.iter().any(|feature| feature.id.is_some());

    let mut header = if system.is_geographic() {
        vec!["lon", "lat"]
    } else {
        vec!["x", "y"]
    };
    header.push(if uses_own_ids { "id" } else { "" });
    header.extend(properties.keys());
    let mut cells = Cells::new(source.name(), "feature");
    cells.system = Some(system);
    for (column, name) in header.into_iter().enumerate() {
        cells.put(column, name, false)?;
    }
    cells.end_row(NO_LINE);

    for (feature, number) in features.iter().zip(1..) {
        let place = point(feature).map_err(|cause| cells.error(Some(number), cause))?;
        for (axis, coordinate) in place.iter().enumerate() {
            cells.put(axis, &coordinate.to_string(), true)?;
        }
        match feature.id.as_ref().filter(|_| uses_own_ids) {
            Some(Id::String(id)) => cells.put(ID_COLUMN, id, false)?,
            Some(Id::Number(id)) => cells.put(ID_COLUMN, &id.to_string(), false)?,
            None => {}
        }
        put_properties(&mut cells, feature, &properties)?;
        cells.end_row(number);
    }
    Ok(cells)
}

/// A property that is called as a coordinate gives way to the geometry.
fn properties_of(features: &[Feature]) -> Properties<'_> {
    let names: BTreeSet<&str> = features
        .iter()
        .flat_map(Feature::properties_iter)
        .map(|(name, _)| name.as_str())
        .collect();
    names
        .into_iter()
        .filter(|name| !is_coordinate(name))
        .zip(ID_COLUMN + 1..)
        .collect()
}

fn put_properties(
    cells: &mut Cells,
    feature: &Feature,
    properties: &Properties<'_>,
) -> Result<(), Error> {
    let by_column: BTreeMap<usize, &Value> = feature
        .properties_iter()
        .filter(|(name, _)| !name.trim().is_empty())
        .filter_map(|(name, value)| Some((*properties.get(name.as_str())?, value)))
        .collect();
    for (column, value) in by_column {
        match value {
            Value::Null => {}
            Value::String(text) => cells.put(column, text, false)?,
            other => cells.put(column, &other.to_string(), other.is_number())?,
        }
    }
    Ok(())
}

fn point(feature: &Feature) -> Result<[f64; 2], String> {
    let position = match feature.geometry.as_ref().map(|geometry| &geometry.value) {
        Some(GeometryValue::Point { coordinates }) => coordinates,
        Some(GeometryValue::MultiPoint { coordinates }) if coordinates.len() == 1 => {
            &coordinates[0]
        }
        Some(other) => {
            return Err(format!(
                "this is a {}, and only points can be read; export the centroids",
                other.type_name()
            ));
        }
        None => return Err("this has no geometry".into()),
    };
    position
        .as_slice()
        .first_chunk()
        .copied()
        .ok_or_else(|| "this point lacks a coordinate".into())
}
