use std::collections::HashMap;

use super::{Contents, Distances, Request};
use crate::error::quoted;
use crate::places::{metric_of, read_places};
use crate::table::{Schema, Table};
use crate::{Error, Labels, Notes, Source};

const CUSTOMERS: Schema =
    Schema { roles: &["id", "name", "x", "y", "lat", "lon", "weight", "demand"], flag: "--column" };
const DEPOTS: Schema =
    Schema { roles: &["id", "name", "x", "y", "lat", "lon", "capacity", "status"], flag: "--site-column" };

pub(super) fn read(source: &Source, request: &Request, notes: &mut Notes) -> Result<Contents, Error> {
    let customers = Table::read(source, CUSTOMERS, &request.columns)?;
    let (metric, customer_count) = (metric_of(&customers, &request.columns)?, customers.len());
    let depots =
        request.depots.as_ref().map(|depots| Table::read(depots, DEPOTS, &request.depot_columns)).transpose()?;
    let (mut points, mut nodes) = (Vec::new(), Labels::default());
    for mut table in [Some(customers), depots].into_iter().flatten() {
        points.extend(read_places(&mut table, metric)?);
        for role in ["weight", "demand", "capacity", "status"] {
            table.warn_unused(role, "tours count only the distance travelled", notes);
        }
        nodes.append(table.labels()?);
        notes.readings.push(table.reading());
    }
    if request.depots.is_none() {
        notes.readings.push(format!("the first row, {}, is the depot; --depots gives others", nodes.describe(0)));
    }
    let depots = if request.depots.is_some() { (customer_count..points.len()).collect() } else { vec![0] };
    Ok(Contents { distances: Distances::Points(metric, points), nodes, depots, tours: 1 })
}

/// The nodes that a table's ids name.
pub(super) fn depots_among(nodes: &Labels, depots: &Source, request: &Request) -> Result<Vec<usize>, Error> {
    let table = Table::read(depots, DEPOTS, &request.depot_columns)?;
    table.labels()?;
    let numbers: HashMap<&str, usize> = nodes.ids.iter().map(String::as_str).zip(0..).collect();
    table.cells("id", |id| numbers.get(id).copied().ok_or_else(|| format!("is {}, which is not a node", quoted(id))))
}
