use solve_core::{Metric, Point};

use crate::table::Table;
use crate::{Columns, Error};

/// How a table gives its places: `lat` `lon` if it has them, unless the user has named `x` or `y`.
pub(crate) fn metric_of(table: &Table<'_>, chosen: &Columns) -> Result<Metric, Error> {
    let has = |roles: [&str; 2]| roles.iter().filter(|role| table.has(role)).count();
    match (has(["lat", "lon"]), has(["x", "y"])) {
        (0, 0) => Err(table.missing("x", ", and likewise y; or use lat and lon")),
        (globe, plane) if globe < plane || chosen.names("x") || chosen.names("y") => Ok(Metric::Euclidean),
        _ => Ok(Metric::GreatCircle),
    }
}

/// Each row's place. The other pair of coordinates is ignored from then on.
pub(crate) fn read_places(table: &mut Table<'_>, metric: Metric) -> Result<Vec<Point>, Error> {
    let geographic = metric == Metric::GreatCircle;
    for role in if geographic { ["x", "y"] } else { ["lat", "lon"] } {
        table.ignore(role);
    }
    Ok(if geographic {
        let (latitudes, longitudes) = (table.numbers("lat", 90.0)?, table.numbers("lon", 360.0)?);
        latitudes
            .into_iter()
            .zip(longitudes)
            .map(|(latitude, longitude)| Point::geographic(latitude, longitude))
            .collect()
    } else {
        let (xs, ys) = (table.numbers("x", f64::INFINITY)?, table.numbers("y", f64::INFINITY)?);
        xs.into_iter().zip(ys).map(|(x, y)| Point::planar(x, y)).collect()
    })
}
