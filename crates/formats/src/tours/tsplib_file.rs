//! A TSPLIB or CVRPLIB file as customers and depots.

use super::Request;
use super::contents::Contents;
use super::depots::with_depots;
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::tsplib::{self, Purpose, Routing};
use crate::{Error, Source};

pub(super) fn read(
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let purpose = Purpose::Tours {
        has_depots: request.depots.is_some(),
        has_capacity: request.capacity.is_some(),
    };
    let file = tsplib::read(source, request.rounding, purpose, notes)?;
    let routing = file.routing;
    if routing.is_cvrp && routing.capacity.or(request.capacity).is_none() {
        let cause = message![
            "the file has no CAPACITY; give one with ",
            option("capacity")
        ];
        return Err(source.error(cause));
    }
    if request.depots.is_none() {
        let which = file.nodes.describe_some(&file.depots);
        notes.read(format!("{}: tours start at node {which}", source.name()));
    }
    report(&routing, source, request, notes);

    let mut contents = Contents::new(file.distances, file.nodes, file.depots);
    contents.is_cvrp = routing.is_cvrp;
    let mut contents = with_depots(contents, request, notes)?;
    if let Some(demands) = &routing.demands {
        warn_of_loaded_depots(demands, &contents, source, notes);
    }
    let customers = contents.customers();
    let of_customers = |figures: Vec<f64>| customers.iter().map(|&node| figures[node]).collect();
    contents.capacity = routing.capacity;
    contents.max_length = routing.max_length;
    contents.loads = routing.demands.map(of_customers);
    if request.stop_time.is_none() {
        contents.stop_times = routing.service_times.map(of_customers);
    }
    Ok(contents)
}

/// Says what each of the file's rules is taken for, or which option overrules it.
fn report(routing: &Routing, source: &Source, request: &Request, notes: &mut Notebook) {
    let clause = |what: String, meaning: &str, name: &str, given: Option<f64>| match given {
        Some(_) => message![option(name), " overrules ", what],
        None => message![what, " is ", meaning],
    };
    let mut clauses = Vec::new();
    if routing.demands.is_some() {
        clauses.push("each customer's load is its demand".into());
    }
    if let Some(capacity) = routing.capacity {
        let what = format!("CAPACITY {capacity}");
        clauses.push(clause(
            what,
            "what a tour carries",
            "capacity",
            request.capacity,
        ));
    }
    if let Some(length) = routing.max_length {
        let what = format!("DISTANCE {length}");
        clauses.push(clause(
            what,
            "a tour's greatest length",
            "max_length",
            request.max_length,
        ));
    }
    if routing.service_times.is_some() {
        let what = "SERVICE_TIME".to_owned();
        clauses.push(clause(
            what,
            "the time at each stop",
            "stop_time",
            request.stop_time,
        ));
    }
    if routing.is_cvrp && request.tours.is_none() {
        clauses.push("any number of tours will do".into());
    }
    if !clauses.is_empty() {
        notes.read(message![source.name(), ": ", Message::join(clauses, "; ")]);
    }
}

fn warn_of_loaded_depots(
    demands: &[f64],
    contents: &Contents,
    source: &Source,
    notes: &mut Notebook,
) {
    let mut loaded = contents.depots.clone();
    loaded.retain(|&depot| demands[depot] > 0.0);
    if !loaded.is_empty() {
        let which = contents.nodes.describe_some(&loaded);
        let name = source.name();
        notes.warn(format!(
            "{name}: a depot's demand is not used: node {which}"
        ));
    }
}
