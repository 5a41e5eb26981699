use siting::SiteStatus;
use solve_core::Metric;

use super::{Contents, Distances, Request};
use crate::costs::{Costs, KnownIds, Listed, Rows};
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::quoting::quoted;

use crate::places::{self, locate, locate_for_map, metric_of, no_places, points};
use crate::table::{Schema, Table};
use crate::{Columns, CostFile, Error, Labels, Source};

const CUSTOMERS: Schema = Schema {
    roles: &["id", "name", "x", "y", "lat", "lon", "weight", "demand"],
    local_names: &[("id", "client customer clientid customerid stop")],
    option_prefix: "",
};
const DEPOTS: Schema = Schema {
    roles: &[
        "id",
        "name",
        "x",
        "y",
        "lat",
        "lon",
        "opening_cost",
        "capacity",
        "status",
    ],
    local_names: &[("id", "depot depotid site siteid")],
    option_prefix: "site_",
};

pub(super) fn read(
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let mut customers = Table::read(source, CUSTOMERS, &request.columns)?;
    let metric = request
        .costs
        .is_none()
        .then(|| places::required_metric(&customers, &request.columns))
        .transpose()?;
    let mut own = Notebook::default();
    let mut skipped = Vec::new();
    let mut nodes = read_nodes(
        &mut customers,
        &request.columns,
        metric,
        &mut skipped,
        &mut own,
    )?;
    let mut depot_table = request
        .depots
        .as_ref()
        .map(|file| Table::read(file, DEPOTS, &request.depot_columns))
        .transpose()?;
    let (depots, closed) = match &mut depot_table {
        None if customers.grid.number_of(0) > 1 && !skipped.is_empty() => {
            return Err(customers.grid.error_in_header(message![
                "the first row is the depot, and lacks a value; ",
                option("depots"),
                " gives others"
            ]));
        }
        None => {
            own.read(first_row_is_depot(&nodes));
            (vec![0], Vec::new())
        }
        Some(table) => {
            metric.map_or(Ok(()), |metric| {
                places::require_one_system(&customers, table, metric)
            })?;
            let labels = read_nodes(
                table,
                &request.depot_columns,
                metric,
                &mut skipped,
                &mut own,
            )?;
            let shares_ids = table.has("id") && (request.costs.is_some() || !labels.is_located());
            let depots = join(&mut nodes, &labels, shares_ids, &mut own);
            if metric.is_some() && !nodes.is_located() {
                return Err(no_places(table));
            }
            by_status(depots, table)?
        }
    };
    let tables: Vec<&Table<'_>> = [&customers].into_iter().chain(&depot_table).collect();
    let distances = match (&request.costs, metric) {
        (Some(file), _) => {
            let rows = Rows {
                kind: "customers and depots",
                table: &customers,
                labels: &nodes,
                skipped: &skipped,
            };
            listed_distances(file, &rows, &mut own)?
        }
        (None, metric) => {
            places::warn_of_degrees(&tables, &[&nodes], &request.columns);
            Distances::Points(metric.ok_or_else(|| no_places(&customers))?, points(&nodes))
        }
    };
    tables.iter().for_each(|table| table.report(notes));
    notes.append(own);
    Ok(Contents {
        distances,
        nodes,
        depots,
        closed,
        tours: 1,
    })
}

pub(super) fn first_row_is_depot(nodes: &Labels) -> Message {
    message![
        format!("the first row, {}, is the depot; ", nodes.describe(0)),
        option("depots"),
        " gives others"
    ]
}

/// Reads customers or depots. Without a `metric`, a file of costs refers to them.
fn read_nodes(
    table: &mut Table<'_>,
    chosen: &Columns,
    metric: Option<Metric>,
    skipped: &mut Vec<String>,
    notes: &mut Notebook,
) -> Result<Labels, Error> {
    for role in ["weight", "demand", "opening_cost", "capacity"] {
        table.warn_unused(role, "tours count only the distance travelled");
    }
    if metric.is_none() {
        table.identify();
    }
    let needed: Vec<&str> = metric
        .into_iter()
        .flat_map(places::place_roles)
        .chain(["id"])
        .collect();
    skipped.extend(table.skip_incomplete(&needed)?);
    let mut labels = table.labels()?;
    match metric.filter(|_| metric_of(table, chosen).is_some()) {
        Some(metric) => locate(&mut labels, table, metric)?,
        None => locate_for_map(&mut labels, table, chosen, notes),
    }
    Ok(labels)
}

fn listed_distances(
    file: &CostFile,
    nodes: &Rows<'_>,
    notes: &mut Notebook,
) -> Result<Distances, Error> {
    let costs = Costs::open(
        file,
        &["from", "to", "cost"],
        &KnownIds {
            labels: &[nodes.labels],
            are_all: true,
        },
    )?;
    let listed = Listed::read(&costs, notes)?;
    let origins = listed.sides[0].rows_among(nodes, &costs.table.grid)?;
    let destinations = listed.sides[1].rows_among(nodes, &costs.table.grid)?;
    let pairs = listed.pairs.iter().filter_map(|pair| {
        let [from, to] = pair.ends.map(|end| end as usize);
        Some((origins[from]?, destinations[to]?, pair.cost))
    });
    Ok(Distances::Pairs(pairs.collect()))
}

/// Adds the depots to the nodes, and returns their numbers. Where the two tables share their ids, a
/// depot with a customer's id is that row.
fn join(nodes: &mut Labels, depots: &Labels, shares_ids: bool, notes: &mut Notebook) -> Vec<usize> {
    let (rows, mut new) = (nodes.rows(), Vec::new());
    let mut number = |depot: usize| {
        rows.get(depots.id(depot))
            .copied()
            .filter(|_| shares_ids)
            .unwrap_or_else(|| {
                new.push(depot);
                nodes.ids.len() + new.len() - 1
            })
    };
    let numbers: Vec<usize> = (0..depots.ids.len()).map(&mut number).collect();
    let among: Vec<usize> = numbers
        .iter()
        .copied()
        .filter(|&node| node < nodes.ids.len())
        .collect();
    if !among.is_empty() {
        notes.read(format!(
            "depots, and so not customers: {}",
            nodes.describe_some(&among)
        ));
    }
    nodes.append(depots.select(&new));
    numbers
}

/// The depots that may be used, and those that are closed.
fn by_status(depots: Vec<usize>, table: &Table<'_>) -> Result<(Vec<usize>, Vec<usize>), Error> {
    if !table.has("status") {
        return Ok((depots, Vec::new()));
    }
    let statuses = table.statuses()?;
    let those = |is_closed| {
        depots
            .iter()
            .zip(&statuses)
            .filter(move |it| (*it.1 == SiteStatus::Closed) == is_closed)
            .map(|it| *it.0)
    };
    if those(false).next().is_none() {
        return Err(table.grid.error_in_header("every depot is closed"));
    }
    Ok((those(false).collect(), those(true).collect()))
}

/// Replaces a file's own depots by the nodes that the table of `--depots` names, if there is one.
pub(super) fn with_depots(
    contents: Contents,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let Some(file) = &request.depots else {
        return Ok(contents);
    };
    let mut table = Table::read(file, DEPOTS, &request.depot_columns)?;
    table.identify();
    table.skip_incomplete(&["id"])?;
    table.labels()?;
    let rows = contents.nodes.rows();
    let named = table.cells("id", |id| {
        rows.get(id)
            .copied()
            .ok_or_else(|| format!("is {}, which is not a node", quoted(id)).into())
    })?;
    let (depots, closed) = by_status(named, &table)?;
    table.report(notes);
    Ok(Contents {
        depots,
        closed,
        ..contents
    })
}
