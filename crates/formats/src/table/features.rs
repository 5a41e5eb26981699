//! GeoJSON points as a table: a column for each coordinate and for each property.

use std::collections::BTreeMap;

use geojson::feature::Id;
use geojson::{Feature, FeatureCollection, GeometryValue};
use serde_json::Value;

use super::cells::{Cells, NO_LINE};
use super::schema::is_coordinate;
use crate::system::System;
use crate::{Error, Source};

pub(super) fn read(source: &Source) -> Result<Cells, Error> {
    let collection: FeatureCollection = serde_json::from_str(source.text()).map_err(|error| {
        source.error(format!(
            "this is not a GeoJSON FeatureCollection: {}",
            error.to_string().replace(char::is_control, " ")
        ))
    })?;
    // Files from before RFC 7946 may name their system.
    let member = collection
        .foreign_members
        .as_ref()
        .and_then(|members| members.get("crs"));
    let system = System::of_geojson(member).map_err(|cause| source.error(cause))?;
    let in_degrees = system.is_geographic();

    let names = collection
        .features
        .iter()
        .flat_map(Feature::properties_iter)
        .map(|(name, _)| name.as_str());
    let mut columns: BTreeMap<&str, usize> = names.map(|name| (name, 0)).collect();
    columns.retain(|name, _| !is_coordinate(name));
    columns
        .values_mut()
        .zip(3..)
        .for_each(|(column, number)| *column = number);
    let uses_own_ids = collection
        .features
        .iter()
        .any(|feature| feature.id.is_some())
        && !columns.keys().any(|name| name.eq_ignore_ascii_case("id"));

    let mut cells = Cells::new(source.name(), "feature");
    cells.system = Some(system);
    let first = [
        if in_degrees { "lon" } else { "x" },
        if in_degrees { "lat" } else { "y" },
        if uses_own_ids { "id" } else { "" },
    ];
    first
        .iter()
        .chain(columns.keys())
        .enumerate()
        .try_for_each(|(column, name)| cells.put(column, name, false))?;
    cells.end_row(NO_LINE);
    for (feature, number) in collection.features.iter().zip(1..) {
        let place = point(feature).map_err(|cause| cells.error(Some(number), cause))?;
        (0..2).try_for_each(|axis| cells.put(axis, &place[axis].to_string(), true))?;
        match feature.id.as_ref().filter(|_| uses_own_ids) {
            Some(Id::String(id)) => cells.put(2, id, false)?,
            Some(Id::Number(id)) => cells.put(2, &id.to_string(), false)?,
            None => {}
        }
        let known = feature
            .properties_iter()
            .filter(|(name, _)| !name.trim().is_empty());
        let row: BTreeMap<usize, &Value> = known
            .filter_map(|(name, value)| Some((*columns.get(name.as_str())?, value)))
            .collect();
        for (column, value) in row {
            match value {
                Value::Null => {}
                Value::String(text) => cells.put(column, text, false)?,
                other => cells.put(column, &other.to_string(), other.is_number())?,
            }
        }
        cells.end_row(number);
    }
    Ok(cells)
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
