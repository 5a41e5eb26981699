use siting::SiteStatus;

use super::{Contents, Distances, Request};
use crate::costs::{self, Listed};
use crate::error::quoted;
use crate::location::parse_status;
use crate::places::{locate, locate_for_map, metric_of, no_places, points};
use crate::table::{Schema, Table};
use crate::{Error, Labels, Notes, Source};

const CUSTOMERS: Schema = Schema {
    roles: &["id", "name", "x", "y", "lat", "lon", "weight", "demand"],
    local_names: &[("id", "client customer clientid customerid stop")],
    flag_prefix: "",
};
const DEPOTS: Schema = Schema {
    roles: &["id", "name", "x", "y", "lat", "lon", "opening_cost", "capacity", "status"],
    local_names: &[("id", "depot depotid site siteid")],
    flag_prefix: "site-",
};

pub(super) fn read(source: &Source, request: &Request, notes: &mut Notes) -> Result<Contents, Error> {
    let mut customers = Table::read(source, CUSTOMERS, &request.columns)?;
    let metric = metric_of(&customers, &request.columns).filter(|_| request.costs.is_none());
    let labelled = |table: &mut Table<'_>, columns, notes: &mut Notes| {
        if request.costs.is_some() {
            table.identify_by_name();
        }
        let mut labels = table.labels()?;
        match metric.filter(|_| metric_of(table, columns).is_some()) {
            Some(metric) => locate(&mut labels, table, metric)?,
            None => locate_for_map(&mut labels, table, columns, notes),
        }
        describe(table, notes);
        Ok::<_, Error>(labels)
    };
    if metric.is_none() && request.costs.is_none() {
        return Err(no_places(&customers));
    }
    let mut nodes = labelled(&mut customers, &request.columns, notes)?;
    let (depots, closed) = match &request.depots {
        None => {
            notes.readings.push(format!("the first row, {}, is the depot; --depots gives others", nodes.describe(0)));
            (vec![0], Vec::new())
        }
        Some(file) => {
            let mut table = Table::read(file, DEPOTS, &request.depot_columns)?;
            let labels = labelled(&mut table, &request.depot_columns, notes)?;
            let shares_ids = table.has("id") && (request.costs.is_some() || !labels.is_located());
            let depots = join(&mut nodes, &labels, shares_ids, notes);
            if metric.is_some() && !nodes.is_located() {
                return Err(no_places(&table));
            }
            by_status(depots, &table)?
        }
    };
    let distances = match (&request.costs, metric) {
        (Some(file), _) => {
            let table = costs::open(file, &["from", "to", "cost"])?;
            let listed = Listed::read(&table, file, notes)?;
            let [from, to] =
                listed.sides.each_ref().map(|side| side.rows_among(&nodes, "customers and depots", &table.grid));
            let (from, to) = (from?, to?);
            Distances::Pairs(
                listed.pairs.iter().map(|it| (from[it.ends[0] as usize], to[it.ends[1] as usize], it.cost)).collect(),
            )
        }
        (None, metric) => Distances::Points(metric.ok_or_else(|| no_places(&customers))?, points(&nodes)),
    };
    Ok(Contents { distances, nodes, depots, closed, tours: 1 })
}

fn describe(table: &mut Table<'_>, notes: &mut Notes) {
    for role in ["weight", "demand", "opening_cost", "capacity"] {
        table.warn_unused(role, "tours count only the distance travelled", notes);
    }
    notes.readings.push(table.reading());
}

/// Adds the depots to the nodes, and returns their numbers. Where the two tables share their ids, a
/// depot with a customer's id is that row.
fn join(nodes: &mut Labels, depots: &Labels, shares_ids: bool, notes: &mut Notes) -> Vec<usize> {
    let (rows, mut new) = (nodes.rows(), Vec::new());
    let mut number = |depot: usize| {
        rows.get(depots.id(depot)).copied().filter(|_| shares_ids).unwrap_or_else(|| {
            new.push(depot);
            nodes.ids.len() + new.len() - 1
        })
    };
    let numbers: Vec<usize> = (0..depots.ids.len()).map(&mut number).collect();
    let among: Vec<usize> = numbers.iter().copied().filter(|&node| node < nodes.ids.len()).collect();
    if !among.is_empty() {
        notes.readings.push(format!("depots, and so not customers: {}", nodes.describe_some(&among)));
    }
    nodes.append(depots.select(&new));
    numbers
}

/// The depots that may be used, and those that are closed.
fn by_status(depots: Vec<usize>, table: &Table<'_>) -> Result<(Vec<usize>, Vec<usize>), Error> {
    if !table.has("status") {
        return Ok((depots, Vec::new()));
    }
    let statuses = table.cells("status", |cell| parse_status(cell, "--site-column"))?;
    let those = |is_closed| {
        depots.iter().zip(&statuses).filter(move |it| (*it.1 == SiteStatus::Closed) == is_closed).map(|it| *it.0)
    };
    if those(false).next().is_none() {
        return Err(table.grid.error_in_header("every depot is closed"));
    }
    Ok((those(false).collect(), those(true).collect()))
}

/// The nodes that a table's ids name: those that may be used, and those that are closed.
pub(super) fn depots_among(
    nodes: &Labels,
    depots: &Source,
    request: &Request,
) -> Result<(Vec<usize>, Vec<usize>), Error> {
    let (table, rows) = (Table::read(depots, DEPOTS, &request.depot_columns)?, nodes.rows());
    table.labels()?;
    let named = table
        .cells("id", |id| rows.get(id).copied().ok_or_else(|| format!("is {}, which is not a node", quoted(id))))?;
    by_status(named, &table)
}
