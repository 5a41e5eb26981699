use rccp_lagrange::Metric;
use solve_core::Distances;

use super::Request;
use super::contents::Contents;
use crate::message::{Message, message, option, setting};
use crate::notes::Notebook;
use crate::number::{parse_amount, parse_number};
use crate::words::Words;
use crate::{Error, Labels, Source};

/// Cordeau's types with several depots: without time windows, and with them.
const MULTI_DEPOT_TYPES: [f64; 2] = [2.0, TYPE_WITH_WINDOWS];
const TYPE_WITH_WINDOWS: f64 = 6.0;

/// What a file has beyond its places.
#[derive(Default)]
struct Extras {
    /// Of each depot's tours, where 0 is none.
    max_lengths: Vec<f64>,
    capacities: Vec<f64>,
    has_service_times: bool,
    has_demands: bool,
    has_windows: bool,
}

pub(super) fn read(
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let mut words = Words::new(source);
    let kind = words.amount("the problem's type")?;
    if !MULTI_DEPOT_TYPES.contains(&kind) {
        return Err(words.error(format!(
            "the problem's type is {kind}, and only 2 and 6 have several depots"
        )));
    }
    let tours = words.count("the number of tours")?;
    let customers = words.count("the number of customers")?;
    let depots = words.count("the number of depots")?;
    let mut extras = Extras {
        has_windows: kind == TYPE_WITH_WINDOWS,
        ..Extras::default()
    };
    for depot in 1..=depots {
        let max_length = words.amount(format_args!("the limits of depot {depot} of {depots}"))?;
        extras.max_lengths.push(max_length);
        let capacity = words.line().split_whitespace().next();
        extras.capacities.push(figure_or_zero(capacity));
    }
    let mut points = Vec::new();
    let mut ids = Vec::new();
    let mut demands = Vec::new();
    let nodes = customers.saturating_add(depots);
    for node in 1..=nodes {
        ids.push(words.word(format_args!("node {node} of {nodes}"))?);
        points.push(words.point(format_args!("node {node}"))?);
        let mut rest = words.line().split_whitespace();
        let service_time = rest.next();
        let demand = rest.next();
        extras.has_service_times |= figure_or_zero(service_time) > 0.0;
        extras.has_demands |= figure_or_zero(demand) > 0.0;
        if request.capacity.is_some() && node <= customers {
            let demand = demand.map_or(Err("is missing".into()), parse_amount);
            let what = format!("the demand of node {node} ");
            demands.push(demand.map_err(|fault| words.error(message![what, fault]))?);
        }
    }
    words.finish()?;
    extras.report(source, request, notes);

    let labels = Labels::distinct(&ids, source)?.on_plane(&points);
    let distances = Distances::among_points(Metric::Euclidean, points);
    let mut contents = Contents::new(distances, labels, (customers..nodes).collect());
    contents.tours = tours;
    if request.capacity.is_some() {
        notes.read("each customer's load is its demand");
        contents.loads = Some(demands);
    }
    Ok(contents)
}

/// A figure that is only reported, so that a fault in it stops nothing.
fn figure_or_zero(word: Option<&str>) -> f64 {
    word.and_then(|word| parse_number(word).ok()).unwrap_or(0.0)
}

impl Extras {
    /// Names what is not used. That is a warning if the request has rules, which it could be taken to add to.
    fn report(&self, source: &Source, request: &Request, notes: &mut Notebook) {
        let mut unused = Vec::new();
        if request.capacity.is_none() {
            unused.extend(self.has_demands.then(|| "demands".into()));
            unused.extend(limit("capacity", "capacity", &self.capacities));
        }
        if request.max_length.is_none() {
            unused.extend(limit("greatest length", "max_length", &self.max_lengths));
        }
        unused.extend(self.has_service_times.then(|| "service times".into()));
        unused.extend(self.has_windows.then(|| "time windows".into()));
        if unused.is_empty() {
            return;
        }
        let note = message![source.name(), ": not used: ", Message::join(unused, ", ")];
        if request.has_rules() {
            notes.warn(note);
        } else {
            notes.read(note);
        }
    }
}

/// A limit that the depots set, if they do, with the option that would keep it.
fn limit(what: &str, name: &str, of_depots: &[f64]) -> Option<Message> {
    let first = *of_depots.iter().find(|&&limit| limit > 0.0)?;
    let way = if of_depots.iter().all(|&limit| limit == first) {
        message![setting(name, &first.to_string()), " keeps it"]
    } else {
        message![option(name), " sets one for all depots"]
    };
    Some(message![what, " (", way, ")"])
}
