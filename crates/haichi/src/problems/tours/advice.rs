//! Which changes to a request could give it a solution.

use rccp_lagrange::{Infeasibility, Instance, Minimise, Tour};

use crate::message::{Message, text};

pub(super) fn has_rules(instance: &Instance) -> bool {
    !limits(instance).is_empty()
        || has_vehicles(instance)
        || formats::tours::has_stop_times(instance)
        || instance.has_any_number_of_tours()
        || instance.minimise() != Minimise::Total
        || !instance.returns()
}

pub(super) fn has_vehicles(instance: &Instance) -> bool {
    (0..instance.depots()).any(|depot| instance.vehicles(depot).is_some())
}

/// The options of the limits that are set.
fn limits(instance: &Instance) -> Vec<&'static str> {
    let options = [
        instance.capacity().map(|_| "capacity"),
        instance.max_length().map(|_| "max_length"),
        instance.max_stops().map(|_| "max_stops"),
    ];
    options.into_iter().flatten().collect()
}

/// The changes that could allow more solutions.
pub(super) fn loosenings(instance: &Instance) -> Vec<Message> {
    let mut ways = Vec::new();
    if !instance.has_any_number_of_tours() {
        ways.push(Message::new().setting("k", "any"));
    }
    ways.extend(
        limits(instance)
            .into_iter()
            .map(|name| text("a larger ").option(name)),
    );
    if instance.min_stops() > 1 {
        ways.push(text("a smaller ").option("min_stops"));
    }
    if has_vehicles(instance) {
        ways.push(text("more vehicles"));
    }
    ways
}

/// Offers each of `ways`, if there are any.
pub(super) fn advice(ways: Vec<Message>) -> Message {
    let count = ways.len();
    let mut advice = Message::new();
    for (number, way) in (1..).zip(ways) {
        let lead = match number {
            1 => "; try ",
            _ if number == count => " or ",
            _ => ", ",
        };
        advice = advice.text(lead).then(way);
    }
    advice
}

/// Whether tours of one stop may remove this reason, where no other least number of stops would.
pub(super) fn one_stop_could_help(reason: &Infeasibility, instance: &Instance) -> bool {
    let can_go_alone = |&customer: &usize| {
        (0..instance.depots()).any(|depot| {
            Tour::new(depot, vec![customer])
                .length(instance)
                .is_finite()
        })
    };
    if instance.min_stops() == 1 {
        return false;
    }
    match reason {
        Infeasibility::TooFewCustomers {
            tours, customers, ..
        } => tours <= customers && customers / 2 < *tours,
        // Each takes a tour of its own, and the other customers need one more.
        Infeasibility::Stranded(stranded) => {
            let has_room = instance.has_any_number_of_tours() || stranded.len() < instance.tours();
            has_room && stranded.iter().all(can_go_alone)
        }
        Infeasibility::TooFewLegs(tours) => *tours > 1 && instance.min_stops() == 2,
        _ => false,
    }
}
