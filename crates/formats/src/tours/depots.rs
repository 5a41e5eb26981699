//! Which nodes are depots.

use siting::SiteStatus;

use super::Request;
use super::columns::{self, Scope};
use super::contents::Contents;
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::table::schema::place_table_roles;
use crate::table::{Schema, Table};
use crate::{Error, IdKind, Labels, Source};

const DEPOTS: Schema = Schema {
    roles: place_table_roles![
        "opening_cost",
        "capacity",
        "status",
        "vehicles",
        "stop_time"
    ],
    local_names: &[("id", "depot depotid site siteid")],
    option_prefix: "site_",
};

pub(super) fn open<'a>(file: &'a Source, request: &Request) -> Result<Table<'a>, Error> {
    let deferred = columns::deferred(request);
    Table::read_deferring(deferred, file, DEPOTS, &request.depot_columns)
}

#[derive(Default)]
pub(super) struct Depots {
    pub usable: Vec<usize>,
    pub closed: Vec<usize>,
    /// What their ids were in a frame.
    pub kind: Option<IdKind>,
}

impl Depots {
    /// `nodes` has the node of each row of the table. Only the usable depots' rows stay selected.
    pub fn by_status(nodes: Vec<usize>, table: &mut Table<'_>) -> Result<Self, Error> {
        let mut depots = Self::default();
        if !table.has("status") {
            depots.usable = nodes;
            return Ok(depots);
        }
        let mut usable_rows = Vec::new();
        for (row, status) in table.statuses()?.into_iter().enumerate() {
            if status == SiteStatus::Closed {
                depots.closed.push(nodes[row]);
            } else {
                depots.usable.push(nodes[row]);
                usable_rows.push(row);
            }
        }
        table.select(usable_rows);
        if depots.usable.is_empty() {
            return Err(table.grid.error_in_header("every depot is closed"));
        }
        Ok(depots)
    }
}

pub(super) fn first_row_is_depot(nodes: &Labels) -> Message {
    message![
        format!("the first row, {}, is the depot; ", nodes.describe(0)),
        option("depots"),
        " gives others"
    ]
}

/// Adds the depots to the nodes, and returns their numbers. Where the two tables share their ids, a
/// depot with a customer's id is that row.
pub(super) fn join(
    nodes: &mut Labels,
    depots: &Labels,
    shares_ids: bool,
    notes: &mut Notebook,
) -> Vec<usize> {
    let rows = nodes.rows();
    let mut numbers = Vec::new();
    let mut among_customers = Vec::new();
    let mut new = Vec::new();
    for (depot, id) in depots.ids.iter().enumerate() {
        if shares_ids && let Some(&row) = rows.get(id.as_str()) {
            numbers.push(row);
            among_customers.push(row);
        } else {
            numbers.push(nodes.ids.len() + new.len());
            new.push(depot);
        }
    }
    if !among_customers.is_empty() {
        let which = nodes.describe_some(&among_customers);
        notes.read(format!("depots, and so not customers: {which}"));
    }
    nodes.append(depots.select(&new));
    numbers
}

/// Replaces a file's own depots by the nodes that the table of depots names, if there is one.
pub(super) fn with_depots(
    mut contents: Contents,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let Some(file) = &request.depots else {
        return Ok(contents);
    };
    let mut table = open(file, request)?;
    let rows = contents.nodes.rows();
    table.identify(|id| rows.contains_key(id));
    table.skip_incomplete(&["id"])?;
    // This refuses an id that is repeated.
    table.labels()?;
    let named = table.cells("id", |id| match rows.get(id) {
        Some(&node) => Ok(node),
        None => Err(message!["is ", quoted(id), ", which is not a node"]),
    })?;
    let depots = Depots::by_status(named, &mut table)?;
    contents.depots = depots.usable;
    contents.left_out = depots.closed;
    let scope = Scope::of(&contents, request);
    columns::read_depots(&mut table, &mut contents, request, scope)?;
    table.report(notes);
    Ok(contents)
}
