//! Inequalities that every set of tours keeps and an LP solution breaks.
//!
//! Below, S is a set of customers, δ(S) the links that leave it, and x(A) the sum of the values of the links
//! in A. Each inequality holds for *every* S of its kind, so how S is found cannot make a cut false, and a
//! cut found at one node of the tree holds at all others.
//!
//! δ(S) holds links in both directions, and leaves the round trips out. What remains of a solution is tours
//! that use no link twice, so the cuts on depots, short tours and parity hold for it. Only `subtours` needs a
//! customer to be on one of those tours.

use std::collections::BTreeMap;

use solve_core::Budget;

use super::core_graph::Core;
use super::cut::{Cut, Factors, slack};
use super::support::{LEAST_VIOLATION, Support};
use super::{blossoms, combs, limit_cuts};
use crate::solver::needs::Needs;

/// Sets that may be too small for a tour are the components of the links above each of these values.
const SHORT_TOUR_THRESHOLDS: [f64; 3] = [0.0, 0.5, 0.9];

/// Cuts that the LP solution `values` breaks. `needs` is for tours with limits.
pub(super) fn separate(
    core: &Core<'_>,
    values: &[f64],
    needs: Option<&Needs<'_>>,
    budget: &Budget,
) -> Vec<Cut> {
    let support = Support::new(core, values);
    let is_broken = |cut: &Cut| slack(&cut.terms(core), cut.least, values) < -LEAST_VIOLATION;
    let mut cuts = subtours(&support);
    if let Some(needs) = needs {
        cuts.extend(limit_cuts::separate(&support, needs, budget));
    }
    cuts.extend(crossed_depots(&support, budget));
    cuts.extend(short_tours(&support));
    if core.takes_combs() {
        cuts.extend(combs::separate(&support));
    } else {
        cuts.extend(blossoms::separate(&support));
    }
    cuts.retain(is_broken);
    cuts.dedup();
    cuts
}

/// x(δ(S)) + 2 · the round trips of c ≥ 2, for any customer c in S.
///
/// Unless c has a round trip, its tour comes from a depot, which is outside S, and goes back there.
fn subtours(support: &Support<'_>) -> Vec<Cut> {
    let round_trips = &support.core.round_trips;
    let alone = |customer: usize| {
        let values = round_trips[customer]
            .iter()
            .map(|&link| support.values[link]);
        values.sum::<f64>()
    };
    // A settled customer serves as a sink, so those that need the most flow go first.
    let mut customers: Vec<usize> = support.customers().collect();
    customers.sort_by(|&left, &right| alone(left).total_cmp(&alone(right)));

    let mut settled = support.depot_marks();
    let mut cuts = Vec::new();
    for customer in customers {
        if settled[customer] {
            continue;
        }
        let needed = 2.0 * (1.0 - alone(customer));
        if let Some(set) = support.minimum_cut(&[customer], &settled, needed) {
            for &member in &set {
                settled[member] = true;
            }
            let extras = round_trips[customer].iter().map(|&link| (link, 2.0));
            cuts.push(Cut::on_boundary(set, extras.collect(), 2.0));
        }
        settled[customer] = true;
    }
    cuts
}

/// Cuts against paths that leave one depot and end at another.
fn crossed_depots(support: &Support<'_>, budget: &Budget) -> Vec<Cut> {
    let core = support.core;
    if core.instance.depots() == 1 || !core.instance.returns() {
        return Vec::new();
    }
    let is_at_depot = |&customer: &usize| {
        support
            .neighbours(customer)
            .any(|(node, _)| core.is_depot(node))
    };
    let depots = support.depot_marks();
    let mut cuts = Vec::new();
    for component in support.components(|value| value > 0.0) {
        let ends: Vec<usize> = component.into_iter().filter(is_at_depot).collect();
        for (at, &first) in ends.iter().enumerate().take_while(|_| !budget.is_spent()) {
            let lasts = if core.has_direction {
                &ends[..]
            } else {
                &ends[at + 1..]
            };
            let cut = |&last: &usize| crossed_depots_between(support, first, last, &depots);
            cuts.extend(lasts.iter().find_map(cut));
        }
    }
    cuts
}

/// x(δ(S)) ≥ 2 x(A), where S holds `first` and `last`, and A joins `first` to some of the depots and `last`
/// to the others. If links have a direction, they lead to `first` and from `last`, which may be one customer.
///
/// Each of the two has at most one such link, round trips aside, so x(A) ≤ 2. If it is 1, a
/// tour enters and leaves S. If it is 2, the customers are at different depots, so two tours do. From
/// Belenguer, Benavent, Prins, Prodhon and Wolfler Calvo, "A branch-and-cut method for the capacitated
/// location-routing problem".
fn crossed_depots_between(
    support: &Support<'_>,
    first: usize,
    last: usize,
    depots: &[bool],
) -> Option<Cut> {
    let Support { core, values, .. } = *support;
    let to_first = || {
        depot_links(core, first).filter(|&link| core.leads_from(link, core.far_end(link, first)))
    };
    let from_last = || depot_links(core, last).filter(|&link| core.leads_from(link, last));
    // Each depot goes to the customer that uses it more, which makes x(A) largest.
    let depot_goes_to_first = |link: &usize| {
        let is_there =
            |other: &usize| core.links[*other].higher_end() == core.links[*link].higher_end();
        let value = |link: Option<usize>| link.map_or(0.0, |link| values[link]);
        value(to_first().find(is_there)) >= value(from_last().find(is_there))
    };
    let of_first = to_first().filter(depot_goes_to_first);
    let of_last = from_last().filter(|link| !depot_goes_to_first(link));
    let chosen: Vec<usize> = of_first.chain(of_last).collect();
    let chosen_value: f64 = chosen.iter().map(|&link| values[link]).sum();
    // Up to 1, the cut asks no more than a subtour cut does.
    if chosen_value <= 1.0 + LEAST_VIOLATION {
        return None;
    }
    let sources = if first == last {
        &[first][..]
    } else {
        &[first, last]
    };
    let set = support.minimum_cut(sources, depots, 2.0 * chosen_value)?;
    let extras = chosen.into_iter().map(|link| (link, -2.0));
    Some(Cut::on_boundary(set, extras.collect(), 0.0))
}

fn depot_links(core: &Core<'_>, customer: usize) -> impl Iterator<Item = usize> {
    core.at[customer]
        .iter()
        .copied()
        .filter(|&link| core.ends_at_depot(link))
}

/// x(links from S to other customers) ≥ x(links from S to depots), where S is too small for a tour.
///
/// A path through S with a depot at both ends would be a whole tour. So each has a customer at one end at
/// least.
fn short_tours(support: &Support<'_>) -> Vec<Cut> {
    let core = support.core;
    // Without a direction one stop takes a round trip, so a customer is never joined to two depots.
    let fewest_stops = core
        .instance
        .min_stops()
        .max(if core.has_direction { 1 } else { 2 });
    let components = SHORT_TOUR_THRESHOLDS
        .into_iter()
        .flat_map(|threshold| support.components(|value| value > threshold))
        .filter(|set| set.len() < fewest_stops);
    let depots = core.customers..core.at.len();
    let grown = depots.filter_map(|depot| short_set_at(support, depot, fewest_stops));
    let factors = Factors {
        to_depot: -1.0,
        ..Factors::BOUNDARY
    };
    let cut = |set| Cut::on_set(set, factors, 0.0);
    components.chain(grown).map(cut).collect()
}

/// Grows a set from a depot, always by the customer that adds most to the violation of that cut. Returns the
/// most violated of those that are too small for a tour.
fn short_set_at(support: &Support<'_>, depot: usize, fewest_stops: usize) -> Option<Vec<usize>> {
    let core = support.core;
    // What a customer adds to x(links to depots) − x(links to customers outside).
    let gain_alone = |customer: usize| {
        let signed = |(node, value): (usize, f64)| if core.is_depot(node) { value } else { -value };
        support.neighbours(customer).map(signed).sum::<f64>()
    };
    let mut frontier: BTreeMap<usize, f64> = support
        .neighbours(depot)
        .map(|(customer, _)| (customer, gain_alone(customer)))
        .collect();
    let mut set = Vec::new();
    let mut violation = 0.0;
    let mut most_violation = LEAST_VIOLATION;
    let mut best_size = 0;
    while set.len() + 1 < fewest_stops {
        let Some((&customer, &gain)) = frontier
            .iter()
            .max_by(|left, right| left.1.total_cmp(right.1))
        else {
            break;
        };
        frontier.remove(&customer);
        set.push(customer);
        for (other, value) in support.neighbours(customer) {
            if !core.is_depot(other) && !set.contains(&other) {
                *frontier.entry(other).or_insert_with(|| gain_alone(other)) += 2.0 * value;
            }
        }
        violation += gain;
        if violation > most_violation {
            most_violation = violation;
            best_size = set.len();
        }
    }
    set.truncate(best_size);
    (!set.is_empty()).then_some(set)
}
