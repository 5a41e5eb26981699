//! The links that the root's LP starts with. Pricing brings in any others that it needs, except round trips.

use super::core_graph::{Core, Link};
use crate::Solution;
use crate::keep_least::keep_least;

/// Each customer brings so many of its shortest links to others. More make the first LP slower, and spare pricings.
const FIRST_LINKS: usize = 5;

/// The shortest links, those of the `incumbent`, and the round trips. All are shorter than `missing_leg`.
pub(super) fn first_links(
    core: &Core<'_>,
    incumbent: Option<&Solution>,
    missing_leg: f64,
) -> Vec<Link> {
    let mut links = shortest_links(core);
    if let Some(solution) = incumbent {
        links.extend(links_of(core, solution));
    }
    links.sort_by_key(|link| (link.from, link.to));
    links.dedup_by_key(|link| (link.from, link.to));
    links.extend(round_trips(core));
    links.retain(|link| link.length < missing_leg);
    links
}

/// Each customer's shortest links to other customers, and its shortest from and to a depot.
fn shortest_links(core: &Core<'_>) -> Vec<Link> {
    let mut links = Vec::new();
    for customer in 0..core.customers {
        let others = || (customer + 1..core.customers).chain(0..customer);
        let depots = || core.customers..core.at.len();
        let outward = |node| link_between(core, customer, node);
        let inward = |node| link_between(core, node, customer);
        links.extend(shortest(others().map(outward), FIRST_LINKS));
        links.extend(shortest(depots().map(outward), 1));
        if core.has_direction {
            links.extend(shortest(others().map(inward), FIRST_LINKS));
            links.extend(shortest(depots().map(inward), 1));
        }
    }
    links
}

fn shortest(links: impl Iterator<Item = Link>, count: usize) -> Vec<Link> {
    let mut links: Vec<Link> = links.collect();
    keep_least(&mut links, count, |left, right| {
        left.length.total_cmp(&right.length)
    });
    links
}

/// The link for a leg.
fn link_between(core: &Core<'_>, from: usize, to: usize) -> Link {
    let instance = core.instance;
    if !core.has_direction {
        Link::new(instance, from.min(to), from.max(to))
    } else if instance.returns() {
        Link::new(instance, from, to)
    } else {
        Link::new(instance, from, to.min(core.customers))
    }
}

fn links_of(core: &Core<'_>, solution: &Solution) -> Vec<Link> {
    let mut links = Vec::new();
    for tour in solution.tours() {
        let depot = [core.customers + tour.depot()];
        let nodes = [&depot, tour.stops(), &depot].concat();
        links.extend(
            nodes
                .windows(2)
                .map(|leg| link_between(core, leg[0], leg[1])),
        );
    }
    links
}

/// Each customer's round trips. None is needed from beyond a depot that has any number of vehicles.
fn round_trips(core: &Core<'_>) -> impl Iterator<Item = Link> {
    let instance = core.instance;
    let are_needed = !core.has_direction && instance.most_one_stop_tours() > 0;
    let depots = if are_needed {
        instance.usable_depots()
    } else {
        Vec::new()
    };
    (0..core.customers).flat_map(move |customer| {
        let length = |depot: &usize| instance.to_depot(customer, *depot);
        let mut depots = depots.clone();
        depots.sort_by(|left, right| length(left).total_cmp(&length(right)));
        let unlimited = depots
            .iter()
            .position(|&depot| instance.vehicles(depot).is_none());
        depots.truncate(unlimited.map_or(depots.len(), |at| at + 1));
        depots
            .into_iter()
            .map(move |depot| Link::round_trip(instance, customer, depot))
    })
}
