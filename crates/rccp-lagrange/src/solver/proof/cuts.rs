//! Inequalities that every set of tours keeps and an LP solution breaks.
//!
//! Below, S is a set of customers, δ(S) the links that leave it, and x(A) the sum of the values of the links
//! in A. Each inequality holds for *every* S of its kind, so how S is found cannot make a cut false, and a
//! cut found at one node of the tree holds at all others.
//!
//! δ(S) leaves the round trips out. What remains of a solution is tours of two stops or more, which use no
//! link twice, so the cuts on depots, short tours and parity hold for it. Only `subtours` needs a customer
//! to be on one of those tours.

use super::core_graph::Core;
use super::support::{LEAST_VIOLATION, NOISE, Support};

/// Sets that may be too small for a tour are the components of the links above each of these values.
const SHORT_TOUR_THRESHOLDS: [f64; 3] = [0.0, 0.5, 0.9];
/// The handles of blossoms are the components of the links that are this far from both 0 and 1.
const BLOSSOM_MARGINS: [f64; 3] = [NOISE, 0.15, 0.3];

/// The weighted sum of these links is at least `least`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cut {
    /// Each link with its factor.
    pub terms: Vec<(usize, f64)>,
    pub least: f64,
}

impl Cut {
    /// x(`links` outside A) − x(A) ≥ `least`, where A is those of them that are `subtracted`.
    fn difference(links: Vec<usize>, subtracted: impl Fn(usize) -> bool, least: f64) -> Self {
        let term = |link| (link, if subtracted(link) { -1.0 } else { 1.0 });
        let terms = links.into_iter().map(term).collect();
        Self { terms, least }
    }

    pub fn slack(&self, values: &[f64]) -> f64 {
        let products = self
            .terms
            .iter()
            .map(|&(link, factor)| factor * values[link]);
        products.sum::<f64>() - self.least
    }
}

/// Cuts that the LP solution `values` breaks.
pub(super) fn separate(core: &Core<'_>, values: &[f64]) -> Vec<Cut> {
    let support = Support::new(core, values);
    let mut cuts = subtours(&support);
    cuts.extend(crossed_depots(&support));
    cuts.extend(short_tours(&support));
    cuts.extend(blossoms(&support));
    cuts.retain(|cut| cut.slack(values) < -LEAST_VIOLATION);
    cuts.dedup();
    cuts
}

/// x(δ(S)) + 2 · the round trip of c ≥ 2, for any customer c in S.
///
/// Unless c has a round trip, its tour comes from a depot, which is outside S, and goes back there.
fn subtours(support: &Support<'_>) -> Vec<Cut> {
    let round_trips = &support.core.round_trips;
    let alone = |customer: usize| round_trips[customer].map_or(0.0, |link| support.values[link]);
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
            let leaving = support.boundary(&set).into_iter().map(|link| (link, 1.0));
            let round_trip = round_trips[customer].map(|link| (link, 2.0));
            let terms = leaving.chain(round_trip).collect();
            cuts.push(Cut { terms, least: 2.0 });
            for member in set {
                settled[member] = true;
            }
        }
        settled[customer] = true;
    }
    cuts
}

/// Cuts against paths that leave one depot and end at another.
fn crossed_depots(support: &Support<'_>) -> Vec<Cut> {
    let is_at_depot = |&customer: &usize| {
        depot_links(support.core, customer).any(|link| support.values[link] > NOISE)
    };
    let ends: Vec<usize> = support.customers().filter(is_at_depot).collect();
    let depots = support.depot_marks();
    let mut cuts = Vec::new();
    for (at, &first) in ends.iter().enumerate() {
        for &last in &ends[at + 1..] {
            cuts.extend(crossed_depots_between(support, first, last, &depots));
        }
    }
    cuts
}

/// x(δ(S)) ≥ 2 x(A), where S holds `first` and `last`, and A joins `first` to some of the depots and `last`
/// to the others.
///
/// On a tour of two stops or more a customer has at most one link to a depot, so x(A) ≤ 2. If it is 1, a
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
    let value_between = |customer: usize, depot: usize| {
        depot_links(core, customer)
            .filter(|&link| core.links[link].to == depot)
            .map(|link| values[link])
            .sum::<f64>()
    };
    // Each depot goes to the customer that uses it more, which makes x(A) largest.
    let depot_goes_to_first = |link: &usize| {
        let depot = core.links[*link].to;
        value_between(first, depot) >= value_between(last, depot)
    };
    let of_first = depot_links(core, first).filter(depot_goes_to_first);
    let of_last = depot_links(core, last).filter(|link| !depot_goes_to_first(link));
    let chosen: Vec<usize> = of_first.chain(of_last).collect();
    let chosen_value: f64 = chosen.iter().map(|&link| values[link]).sum();
    // Up to 1, the cut asks no more than a subtour cut does.
    if chosen_value <= 1.0 + LEAST_VIOLATION {
        return None;
    }
    let set = support.minimum_cut(&[first, last], depots, 2.0 * chosen_value)?;
    // A is part of δ(S), so its factors are 1 − 2.
    Some(Cut::difference(
        support.boundary(&set),
        |link| chosen.contains(&link),
        0.0,
    ))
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
    // One stop takes a round trip, so a customer is never joined to two depots.
    let fewest_stops = core.graph.instance.min_stops().max(2);
    SHORT_TOUR_THRESHOLDS
        .into_iter()
        .flat_map(|threshold| support.components(|value| value > threshold))
        .filter(|set| set.len() < fewest_stops)
        .map(|set| Cut::difference(support.boundary(&set), |link| core.ends_at_depot(link), 0.0))
        .collect()
}

fn blossoms(support: &Support<'_>) -> Vec<Cut> {
    BLOSSOM_MARGINS
        .into_iter()
        .flat_map(|margin| support.components(|value| (margin..1.0 - margin).contains(&value)))
        .filter(|handle| handle.len() > 1)
        .filter_map(|handle| blossom(support, &handle))
        .collect()
}

/// x(δ(S) outside T) + (|T| − x(T)) ≥ 1, where S is the `handle`, and the teeth T are an odd number of the
/// links in δ(S).
///
/// Tours use an even number of the links in δ(S), each once. So they use one outside T, or miss one in T.
fn blossom(support: &Support<'_>, handle: &[usize]) -> Option<Cut> {
    let values = support.values;
    let boundary = support.boundary(handle);
    // The left side is least with the links above one half as teeth. If those are even in number, the link
    // nearest to one half changes sides.
    let is_high = |link: usize| values[link] > 0.5;
    let mut switched = None;
    if boundary.iter().filter(|&&link| is_high(link)).count() % 2 == 0 {
        let from_half = |link: &usize| (values[*link] - 0.5).abs();
        let links = boundary.iter().copied();
        switched = Some(links.min_by(|left, right| from_half(left).total_cmp(&from_half(right)))?);
    }
    let is_tooth = |link: usize| is_high(link) != (switched == Some(link));
    let teeth = boundary.iter().filter(|&&link| is_tooth(link)).count();
    Some(Cut::difference(boundary, is_tooth, 1.0 - teeth as f64))
}
