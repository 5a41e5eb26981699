//! The places of a table's rows.

mod degrees;

use solve_core::{Metric, Point};

use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::system::System;
use crate::table::Table;
use crate::table::schema::PLACE_ROLES;
use crate::{Columns, Error, Labels, square};

const LARGEST_LATITUDE: f64 = 90.0;
/// Some files count the longitude from 0 to 360.
const LARGEST_LONGITUDE: f64 = 360.0;

/// How a table gives its places: `lat` `lon` if it has them, unless the user has named `x` or `y`.
pub(crate) fn metric_of(table: &Table<'_>, chosen: &Columns) -> Option<Metric> {
    let has = |roles: [&str; 2]| roles.iter().filter(|role| table.has(role)).count();
    match (has(["lat", "lon"]), has(["x", "y"])) {
        (0, 0) => None,
        (globe, plane) if globe < plane || chosen.names("x") || chosen.names("y") => {
            Some(Metric::Euclidean)
        }
        _ => Some(Metric::GreatCircle),
    }
}

/// As [`metric_of`], for a table that has to give places.
pub(crate) fn required_metric(table: &Table<'_>, chosen: &Columns) -> Result<Metric, Error> {
    // The columns X and Y of a matrix between X, Y and Z are no coordinates.
    let is_matrix = chosen.is_empty() && square::has_ids_on_both_edges(&table.grid);
    metric_of(table, chosen)
        .filter(|_| !is_matrix)
        .ok_or_else(|| no_places(table))
}

pub(crate) fn no_places(table: &Table<'_>) -> Error {
    if !table.roles.hinted("lat").is_empty() {
        return table.missing("lat", ", and likewise lon");
    }
    table.missing(
        "x",
        message![
            ", and likewise y; or use lat and lon, or give distances with ",
            option("costs")
        ],
    )
}

/// The roles that give a place under a metric.
pub(crate) fn place_roles(metric: Metric) -> [&'static str; 2] {
    if metric == Metric::GreatCircle {
        ["lon", "lat"]
    } else {
        ["x", "y"]
    }
}

/// Refuses a second table whose places cannot be measured against those of the first.
pub(crate) fn require_one_system(
    first: &Table<'_>,
    second: &Table<'_>,
    metric: Metric,
) -> Result<(), Error> {
    let has_places = |metric| place_roles(metric).iter().all(|role| second.has(role));
    let is_geographic = metric == Metric::GreatCircle;
    let other_metric = if is_geographic {
        Metric::Euclidean
    } else {
        Metric::GreatCircle
    };
    let named = [first, second].map(|table| table.grid.system());
    let differ = match named {
        _ if !has_places(metric) => has_places(other_metric),
        // A system in degrees says nothing of columns that the user has called x and y.
        [Some(one), _] | [_, Some(one)] if one.is_geographic() && !is_geographic => false,
        [Some(one), Some(other)] => !one.agrees_with(other),
        _ => false,
    };
    if !differ {
        return Ok(());
    }
    let describe = |system: Option<&System>, metric| match system {
        Some(system) => system.to_string(),
        None => place_roles(metric).join(" and "),
    };
    let cause = format!(
        "the places are in {}, and those of {} in {}; export both in one system",
        describe(named[1], other_metric),
        first.grid.name(),
        describe(named[0], metric),
    );
    let planar = if is_geographic { second } else { first };
    let error = second.grid.error_in_header(cause);
    match as_degrees(planar, false).filter(|_| planar.grid.system().is_none()) {
        Some(choices) => Err(error.with_advice(message!["if x and y are degrees, give ", choices])),
        None => Err(error),
    }
}

/// The setting that takes a table's `x` and `y` for degrees.
fn as_degrees(table: &Table<'_>, is_swapped: bool) -> Option<Message> {
    let headers = table.grid.header();
    let header_of = |role| Some(headers[table.roles.first(role)?]);
    let [across, up] = if is_swapped { ["y", "x"] } else { ["x", "y"] };
    let pairs = [("lat", header_of(up)?), ("lon", header_of(across)?)];
    Some(table.schema.choices(&pairs))
}

/// Warns if places that are measured in a plane look like degrees, unless the user has said that they are not.
pub(crate) fn warn_of_degrees(tables: &[&Table<'_>], labels: &[&Labels], chosen: &Columns) {
    let first = tables[0];
    let is_projected = first
        .grid
        .system()
        .is_some_and(|system| system.doubt().is_none());
    if labels[0].is_geographic || chosen.names("x") || chosen.names("y") || is_projected {
        return;
    }
    let places = labels
        .iter()
        .flat_map(|labels| labels.places.iter().copied());
    let Some(is_swapped) = degrees::looks_like(places) else {
        return;
    };
    let choices = tables
        .iter()
        .filter_map(|table| as_degrees(table, is_swapped));
    let Some(column) = first.roles.first("x") else {
        return;
    };
    let confirmation = first.schema.choice("x", first.grid.header()[column]);
    first.grid.warn(message![
        "x and y look like degrees, and are measured as a plane; if they are degrees, give ",
        Message::join(choices, " "),
        ", and if not, ",
        confirmation
    ]);
}

/// Gives `labels` the table's places. The other pair of coordinates is ignored from then on.
pub(crate) fn locate(
    labels: &mut Labels,
    table: &mut Table<'_>,
    metric: Metric,
) -> Result<(), Error> {
    let is_geographic = metric == Metric::GreatCircle;
    let other_roles = if is_geographic {
        ["x", "y"]
    } else {
        ["lat", "lon"]
    };
    for role in other_roles {
        table.roles.ignore(role);
    }
    let (across, up) = if is_geographic {
        let latitudes = angles(table, "lat", LARGEST_LATITUDE)?;
        (angles(table, "lon", LARGEST_LONGITUDE)?, latitudes)
    } else {
        (table.numbers("x", Ok)?, table.numbers("y", Ok)?)
    };
    labels.places = across.into_iter().zip(up).map(<[f64; 2]>::from).collect();
    labels.is_geographic = is_geographic;
    Ok(())
}

/// A column of degrees from `-limit` to `limit`.
fn angles(table: &Table<'_>, role: &str, limit: f64) -> Result<Vec<f64>, Error> {
    table.numbers(role, |value| {
        if value.abs() <= limit {
            return Ok(value);
        }
        Err(message![
            format!("is {value}, which is outside -{limit} to {limit}; "),
            "if the columns are swapped, name them with ",
            table
                .schema
                .choices(&[("lat", "HEADER"), ("lon", "HEADER")]),
            ", and if they are not degrees, as x and y"
        ])
    })
}

/// As [`locate`], where places serve only the map, so that a fault in them need not stop the run.
pub(crate) fn locate_for_map(
    labels: &mut Labels,
    table: &mut Table<'_>,
    chosen: &Columns,
    notes: &mut Notebook,
) {
    if let Some(Err(error)) = metric_of(table, chosen).map(|metric| locate(labels, table, metric)) {
        notes.warn(
            error
                .with_advice("these places are left off the map")
                .message(),
        );
        for role in PLACE_ROLES {
            table.roles.ignore(role);
        }
    }
}

pub(crate) fn points(labels: &Labels) -> Vec<Point> {
    let point = |&[x, y]: &[f64; 2]| {
        if labels.is_geographic {
            Point::geographic(y, x)
        } else {
            Point::planar(x, y)
        }
    };
    labels.places.iter().map(point).collect()
}
