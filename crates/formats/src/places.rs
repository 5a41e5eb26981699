use solve_core::{Metric, Point};

use crate::table::Table;
use crate::{Columns, Error, Labels, Notes};

/// How a table gives its places: `lat` `lon` if it has them, unless the user has named `x` or `y`.
pub(crate) fn metric_of(table: &Table<'_>, chosen: &Columns) -> Option<Metric> {
    let has = |roles: [&str; 2]| roles.iter().filter(|role| table.has(role)).count();
    match (has(["lat", "lon"]), has(["x", "y"])) {
        (0, 0) => None,
        (globe, plane) if globe < plane || chosen.names("x") || chosen.names("y") => Some(Metric::Euclidean),
        _ => Some(Metric::GreatCircle),
    }
}

pub(crate) fn no_places(table: &Table<'_>) -> Error {
    table.missing("x", ", and likewise y; or use lat and lon, or give distances with --costs")
}

/// Gives `labels` the table's places. The other pair of coordinates is ignored from then on.
pub(crate) fn locate(labels: &mut Labels, table: &mut Table<'_>, metric: Metric) -> Result<(), Error> {
    let (is_geographic, flag) = (metric == Metric::GreatCircle, table.schema.flag("column"));
    for role in if is_geographic { ["x", "y"] } else { ["lat", "lon"] } {
        table.ignore(role);
    }
    let degrees = |limit: f64| {
        let flag = &flag;
        move |value: f64| match value.abs() <= limit {
            true => Ok(value),
            false => Err(format!(
                "is {value}, which is outside -{limit} to {limit}; if the columns are swapped, name them with {flag} lat=HEADER {flag} lon=HEADER, and if they are not degrees, as x and y"
            )),
        }
    };
    let (across, up) = if is_geographic {
        let latitudes = table.numbers("lat", degrees(90.0))?;
        (table.numbers("lon", degrees(360.0))?, latitudes)
    } else {
        (table.numbers("x", Ok)?, table.numbers("y", Ok)?)
    };
    (labels.places, labels.is_geographic) = (across.into_iter().zip(up).map(<[f64; 2]>::from).collect(), is_geographic);
    Ok(())
}

/// As [`locate`], where places serve only the map, so that a fault in them need not stop the run.
pub(crate) fn locate_for_map(labels: &mut Labels, table: &mut Table<'_>, chosen: &Columns, notes: &mut Notes) {
    if let Some(Err(error)) = metric_of(table, chosen).map(|metric| locate(labels, table, metric)) {
        notes.warnings.push(format!("{error}; these places are left off the map"));
        ["x", "y", "lat", "lon"].into_iter().for_each(|role| table.ignore(role));
    }
}

pub(crate) fn points(labels: &Labels) -> Vec<Point> {
    let point = |&[x, y]: &[f64; 2]| if labels.is_geographic { Point::geographic(y, x) } else { Point::planar(x, y) };
    labels.places.iter().map(point).collect()
}
