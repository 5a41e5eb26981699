//! The columns that set rules: the customers' loads and stop times, and the depots' vehicles.
//!
//! The plain problem has no use for them, and its answer must not depend on them, whatever they hold.

use std::cell::OnceCell;

use rccp_lagrange::Symmetrise;

use super::Request;
use super::contents::Contents;
use super::directions::Directions;
use crate::message::{Message, message, option, setting};
use crate::notes::Notebook;
use crate::number::not_negative;
use crate::quoting::{listed, quoted};
use crate::table::{Table, header};
use crate::{Error, time};

/// The roles that count only beyond the plain problem. Each table knows the other's, to say that it is misplaced.
const RULE_ROLES: &[&str] = &["stop_time", "vehicles"];

/// The roles that can give a load, the better first.
const LOAD_ROLES: [&str; 2] = ["demand", "weight"];

/// How the headers of time windows start, without their separators.
const WINDOW_HEADERS: &str = "timewindow window twstart twend twearly twlate twopen twclose earliest latest \
    readytime duedate duetime opentime closetime openingtime closingtime";

/// Whether the problem is the plain one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Plain,
    WithRules,
}

impl Scope {
    pub fn of(contents: &Contents, request: &Request) -> Self {
        let keeps_directions = request.symmetrise == Symmetrise::KeepDirections;
        let is_directed =
            || keeps_directions && Directions::of(contents).is_some_and(|found| found.differ());
        if request.has_rules() || contents.is_cvrp || is_directed() {
            Self::WithRules
        } else {
            Self::Plain
        }
    }
}

/// The roles to leave aside until the costs show whether the problem is the plain one.
pub(super) fn deferred(request: &Request) -> &'static [&'static str] {
    if request.has_rules() { &[] } else { RULE_ROLES }
}

pub(super) fn warn_of_unused_loads(customers: &mut Table<'_>, request: &Request) {
    if request.capacity.is_none() {
        let reason = message![
            "tours count only the distance travelled, unless there is a ",
            option("capacity")
        ];
        for role in ["weight", "demand"] {
            customers.warn_unused(role, reason.clone());
        }
    } else if customers.has("demand") {
        customers.warn_unused("weight", "the demands are the loads");
    }
}

pub(super) fn read_customers(
    table: &mut Table<'_>,
    contents: &mut Contents,
    request: &Request,
    scope: Scope,
    notes: &mut Notebook,
) -> Result<(), Error> {
    table.admit(deferred(request), &request.columns);
    table.warn_unused(
        "vehicles",
        message!["it belongs in the table of ", option("depots")],
    );
    if scope == Scope::Plain {
        set_aside(table, "stop_time");
        return Ok(());
    }
    warn_of_time_windows(table);

    // A customer's node is its row.
    let load_role = LOAD_ROLES.into_iter().find(|role| table.has(role));
    if let Some(role) = load_role {
        let incomplete = table.incomplete_among(&contents.customers(), role)?;
        contents.left_out.extend(incomplete);
        notes.read(format!("each customer's load is its {role}"));
    }
    table.select(contents.customers());
    if let Some(role) = load_role {
        contents.loads = table.amounts(role)?;
    }
    if table.has("stop_time") {
        contents.stop_times = Some(stop_times(table, contents, request)?);
    }

    let has_a_depot = contents.depots.iter().any(|&node| node < table.grid.rows());
    let mut read_roles = Vec::from_iter(load_role);
    read_roles.extend(table.has("stop_time").then_some("stop_time"));
    if has_a_depot && !read_roles.is_empty() {
        let roles = read_roles.join(" or ");
        table
            .grid
            .assume(format!("a depot's {roles} does not count"));
    }
    Ok(())
}

/// The usable depots' rows must be the selected ones.
pub(super) fn read_depots(
    table: &mut Table<'_>,
    contents: &mut Contents,
    request: &Request,
    scope: Scope,
) -> Result<(), Error> {
    table.admit(deferred(request), &request.depot_columns);
    table.warn_unused("stop_time", "only the time at a customer counts");
    if scope == Scope::Plain {
        set_aside(table, "vehicles");
        return Ok(());
    }
    warn_of_time_windows(table);
    if table.has("vehicles") {
        contents.vehicles = table.numbers_or_blanks("vehicles", |_, number| {
            let count = number.and_then(not_negative).and_then(whole);
            count.map_err(|fault| message![fault, "; an empty cell is any number of vehicles"])
        })?;
    }
    Ok(())
}

/// Warns that a column is not used, and says how to make it count.
fn set_aside(table: &mut Table<'_>, role: &str) {
    let header = table
        .roles
        .first(role)
        .map(|column| table.roles.header(column));
    let reason = message![
        "it counts with a limit or another such option, even ",
        setting("stop_time", "0"),
        ", or with ",
        table.schema.choice(role, header.unwrap_or_default())
    ];
    table.warn_unused(role, reason);
}

fn stop_times(
    table: &Table<'_>,
    contents: &Contents,
    request: &Request,
) -> Result<Vec<f64>, Error> {
    let first_clock_time = OnceCell::new();
    let times = table.numbers_or_blanks("stop_time", |cell, number| {
        number.and_then(not_negative).or_else(|fault| {
            let minutes = time::minutes(cell).ok_or(fault)?;
            first_clock_time.get_or_init(|| format!("{} read as {minutes} minutes", quoted(cell)));
            Ok(minutes)
        })
    })?;
    if let Some(reading) = first_clock_time.into_inner() {
        table.grid.assume(reading);
    }

    let rows = contents.customers().into_iter().zip(&times);
    let blanks = Vec::from_iter(rows.filter_map(|(row, time)| time.is_none().then_some(row)));
    let which = contents.nodes.describe_some(&blanks);
    let given = option("stop_time");
    match (request.stop_time, blanks.is_empty()) {
        (None, true) => {}
        (None, false) => table.grid.warn(message![
            format!("an empty stop time is taken for 0: {which}; "),
            given,
            " gives another"
        ]),
        (Some(_), false) => table
            .grid
            .assume(message![given, " is the time at ", which]),
        // A time of 0 is the way to make the column count.
        (Some(0.0), true) => {}
        (Some(_), true) => table.grid.warn(message![
            given,
            " is not used, since each customer has a time of its own; ",
            table.schema.choice("stop_time", ""),
            " ignores those"
        ]),
    }
    let for_blanks = request.stop_time.unwrap_or(0.0);
    Ok(times
        .iter()
        .map(|time| time.unwrap_or(for_blanks))
        .collect())
}

fn whole(number: f64) -> Result<usize, Message> {
    if number.fract() == 0.0 {
        Ok(number as usize)
    } else {
        Err(format!("is {number}, which is not a whole number").into())
    }
}

fn warn_of_time_windows(table: &Table<'_>) {
    let mut columns = table.roles.free_columns();
    columns.retain(|&column| {
        let header = header::words(table.roles.header(column)).concat();
        WINDOW_HEADERS
            .split(' ')
            .any(|start| header.starts_with(start))
    });
    if !columns.is_empty() {
        let titles = listed(columns.into_iter().map(|column| table.grid.title(column)));
        table.grid.warn(format!(
            "time windows are not supported, so the tours ignore {titles}"
        ));
    }
}
