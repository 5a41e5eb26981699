//! Why there are no tours, under the input's ids.

use formats::tours::Input;
use rccp_lagrange::{Infeasibility, Instance, Limit, Tour};

use super::advice::{advice, has_rules, has_vehicles, loosenings, one_stop_could_help};
use crate::message::{Message, text};
use crate::words::{count, counted, figure};
use crate::{Error, ErrorKind};

/// How many customers a message gives with their figures.
const MOST_NAMED: usize = 5;

pub(super) fn infeasible(reason: &Infeasibility, input: &Input) -> Message {
    let instance = &input.instance;
    let message = match reason {
        Infeasibility::Stranded(customers) => stranded(customers, input),
        Infeasibility::TooHeavy(customers) => too_heavy(customers, input),
        Infeasibility::TooFar(customers) => too_far(customers, input),
        Infeasibility::Unreachable(customers) => unreachable(customers, input),
        Infeasibility::TooFewTours {
            limit,
            needed,
            allowed,
        } => too_few_tours(*limit, *needed, *allowed, instance),
        Infeasibility::TooFewVehicles { tours, vehicles } => too_few_vehicles(*tours, *vehicles),
        Infeasibility::Limits => {
            text("no tours keep all the rules at once").then(advice(loosenings(instance)))
        }
        other => text(other.to_string()),
    };
    if one_stop_could_help(reason, instance) {
        return message
            .text("; ")
            .setting("min_stops", 1)
            .text(" allows tours of one stop");
    }
    message
}

pub(super) fn stopped(instance: &Instance) -> Message {
    let mut ways = vec![text("a longer ").option("time_limit")];
    ways.extend(loosenings(instance));
    text("the search ended before it had tours that keep the limits and use listed pairs only")
        .then(advice(ways))
}

pub(super) fn not_plain(algorithm: &str, instance: &Instance) -> Error {
    let refused = Message::new().setting("algorithm", algorithm);
    let message = if has_rules(instance) {
        refused
            .text(" solves only the plain problem: k closed tours of least total length, ")
            .text("without limits or stop times; ")
            .setting("algorithm", "auto")
            .text(" solves this one")
    } else {
        refused
            .text(" cannot take costs that differ by direction; ")
            .setting("algorithm", "auto")
            .text(" can, and ")
            .setting("symmetrise", "mean")
            .text(" combines the two")
    };
    Error::new(ErrorKind::Solver, message)
}

fn stranded(customers: &[usize], input: &Input) -> Message {
    let instance = &input.instance;
    let needs = match instance.min_stops() {
        _ if !instance.returns() => "a way in",
        1 if instance.is_directed() => "a way in and a way out",
        1 => "a way to a depot, or ways to two other customers",
        _ => "a way in and a way out, one of them to another customer",
    };
    let which = input.customers.describe_some(customers);
    text(format!(
        "a visit needs {needs}, and the costs list too few for {which}"
    ))
}

fn unreachable(customers: &[usize], input: &Input) -> Message {
    let instance = &input.instance;
    let which = input.customers.describe_some(customers);
    let depot = if has_vehicles(instance) {
        "a depot with vehicles"
    } else {
        "a depot"
    };
    let back = if instance.returns() { " and back" } else { "" };
    let cause = text(format!(
        "no way over the listed pairs leads from {depot} to {which}{back}"
    ));
    if instance.is_directed() {
        return cause.text("; a pair with a cost in one direction only is one-way");
    }
    cause
}

fn too_heavy(customers: &[usize], input: &Input) -> Message {
    let instance = &input.instance;
    let capacity = figure(instance.capacity().unwrap_or_default());
    let which = with_figures(customers, input, "has a load of", |customer| {
        instance.load(customer)
    });
    text(format!(
        "a tour carries at most {capacity}, and {which}; raise "
    ))
    .option("capacity")
    .text(", or split such a customer into several rows")
}

fn too_far(customers: &[usize], input: &Input) -> Message {
    let instance = &input.instance;
    let limit = figure(instance.max_length().unwrap_or_default());
    let alone = |customer: usize| {
        let depots = (0..instance.depots()).filter(|&depot| instance.vehicles(depot) != Some(0));
        let lengths = depots.map(|depot| Tour::new(depot, vec![customer]).length(instance));
        lengths.fold(f64::INFINITY, f64::min)
    };
    let which = with_figures(customers, input, "alone takes", alone);
    text(format!(
        "a tour's length is at most {limit}, and {which}; raise "
    ))
    .option("max_length")
    .text(", or add a nearer depot")
}

/// The customers with the largest figures. One without a direct way to a depot has no finite figure.
fn with_figures(
    customers: &[usize],
    input: &Input,
    verb: &str,
    figure_of: impl Fn(usize) -> f64,
) -> String {
    let mut figures = Vec::from_iter(customers.iter().map(|&it| (it, figure_of(it))));
    figures.sort_by(|left, right| right.1.total_cmp(&left.1));
    let describe = |&(customer, value): &(usize, f64)| {
        let name = input.customers.describe(customer);
        if value.is_finite() {
            format!("customer {name} {verb} {}", figure(value))
        } else {
            format!("customer {name} is farther by any way")
        }
    };
    let named = Vec::from_iter(figures.iter().take(MOST_NAMED).map(describe)).join(", ");
    match customers.len().saturating_sub(MOST_NAMED) {
        0 => named,
        more => format!("{named}, with {} more above the limit", count(more)),
    }
}

fn too_few_tours(limit: Limit, needed: usize, allowed: usize, instance: &Instance) -> Message {
    let customers = counted(instance.customers(), "customer");
    let cause = match limit {
        Limit::Load => {
            let loads = (0..instance.customers()).map(|customer| instance.load(customer));
            let capacity = figure(instance.capacity().unwrap_or_default());
            format!(
                "a load of {} with a capacity of {capacity} needs",
                figure(loads.sum())
            )
        }
        Limit::Length => {
            let length = figure(instance.max_length().unwrap_or_default());
            format!("a length of at most {length} needs")
        }
        Limit::Stops => {
            let stops = counted(instance.max_stops().unwrap_or_default(), "stop");
            format!("{customers} with at most {stops} on a tour need")
        }
        _ => format!("the limit on {limit} needs"),
    };
    let message = text(format!(
        "{cause} at least {}, and ",
        counted(needed, "tour")
    ));

    // Of several things that allow too few, k comes last: any other would stand in the way of a larger k.
    let fleet = fleet(instance).filter(|&fleet| fleet < needed);
    let most_by_stops = instance.customers() / instance.min_stops();
    if let Some(fleet) = fleet {
        message.text(format!("the depots have {}", counted(fleet, "vehicle")))
    } else if most_by_stops < needed {
        message
            .setting("min_stops", instance.min_stops())
            .text(format!(" allows {} for {customers}", count(most_by_stops)))
    } else {
        message
            .text(format!("k is {}; ", count(allowed)))
            .setting("k", "any")
            .text(" takes as many as are needed")
    }
}

/// The vehicles of all depots, if each has a limit.
fn fleet(instance: &Instance) -> Option<usize> {
    (0..instance.depots()).try_fold(0_usize, |sum, depot| {
        Some(sum.saturating_add(instance.vehicles(depot)?))
    })
}

fn too_few_vehicles(tours: usize, vehicles: usize) -> Message {
    if vehicles == 0 {
        return text("no depot has a vehicle");
    }
    let vehicles = counted(vehicles, "vehicle");
    text(format!(
        "the depots have {vehicles} for {}; ",
        counted(tours, "tour")
    ))
    .setting("k", "any")
    .text(" takes no more than there are")
}
