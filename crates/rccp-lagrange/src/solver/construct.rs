//! A first solution: one greedy ring through all customers, cut into k tours.

use petgraph::unionfind::UnionFind;
use solve_core::Budget;

use super::index::Index;
use super::rotation::avoid_missing_legs;
use crate::contracted::{Contracted, Route};
use crate::keep_least::keep_least;

/// How many edges each end of a path brings to a round of joining. With more, there are fewer rounds.
const EDGES_PER_END: usize = 5;
/// The most of the time left that goes to ridding the ring of missing legs.
const ROTATION_SHARE: f64 = 0.5;

/// One order of all customers, with as few missing legs as rotations can leave.
pub(super) fn greedy_ring(
    graph: &Contracted<'_>,
    index: &Index<'_>,
    budget: &Budget,
) -> Vec<usize> {
    let links = greedy_paths(graph, budget);
    let mut ring = string_paths(&links, index.order());
    if let Some(legs) = graph.instance.legs() {
        avoid_missing_legs(&mut ring, legs, &budget.part(ROTATION_SHARE));
    }
    ring
}

/// Joins paths by the shortest edges between their ends, until one is left or the time runs out. Returns
/// each customer's neighbours on its path.
fn greedy_paths(graph: &Contracted<'_>, budget: &Budget) -> Vec<Vec<usize>> {
    let mut paths = UnionFind::<u32>::new(graph.customers);
    let mut links = vec![Vec::new(); graph.customers];
    let no_penalties = vec![0.0; graph.customers];
    while !budget.is_spent() {
        let ends = (0..graph.customers).filter(|&customer| links[customer].len() < 2);
        let ends = Index::new(graph.instance, ends.collect());
        let groups = paths.clone().into_labeling();
        let mut edges = ends.lightest_edges_between(&groups, &no_penalties, EDGES_PER_END, budget);
        if edges.is_empty() || budget.is_spent() {
            break;
        }
        edges.sort_unstable_by(|left, right| {
            let by_length = left.length.total_cmp(&right.length);
            by_length.then(left.ends().cmp(&right.ends()))
        });
        for edge in edges {
            let (from, to) = edge.ends();
            if links[from].len() < 2 && links[to].len() < 2 && paths.union(edge.from, edge.to) {
                links[from].push(to);
                links[to].push(from);
            }
        }
    }
    links
}

/// The paths one after another, as their ends come up in `order`.
fn string_paths(links: &[Vec<usize>], order: &[usize]) -> Vec<usize> {
    let mut ring = Vec::with_capacity(links.len());
    let mut seen = vec![false; links.len()];
    for &start in order {
        let is_end = links[start].len() < 2;
        let mut next = (is_end && !seen[start]).then_some(start);
        while let Some(customer) = next {
            seen[customer] = true;
            ring.push(customer);
            next = links[customer].iter().copied().find(|&other| !seen[other]);
        }
    }
    ring
}

/// Cuts out the k − 1 shortest allowed tours where that costs least, and leaves the rest as one. Where
/// that would take most of the ring, it is cut into equal parts, unless the pieces are single customers,
/// which never overlap.
pub(super) fn cut_into_tours(graph: &Contracted<'_>, ring: &[usize]) -> Vec<Route> {
    let len = ring.len();
    let tours = graph.instance.tours();
    let min_stops = graph.instance.min_stops();
    if min_stops > 1 && 2 * tours * (min_stops + 1) > len {
        return (0..tours)
            .map(|tour| ring[tour * len / tours..(tour + 1) * len / tours].to_vec())
            .collect();
    }

    let mut routes = Vec::<Route>::new();
    let mut taken = vec![false; len];
    for before in cheapest_pieces(graph, ring) {
        let piece = (before + 1..=before + min_stops).map(|place| place % len);
        if routes.len() + 1 < tours && !piece.clone().any(|place| taken[place]) {
            routes.push(piece.clone().map(|place| ring[place]).collect());
            piece.for_each(|place| taken[place] = true);
        }
    }
    let rest = (0..len)
        .filter(|&place| !taken[place])
        .map(|place| ring[place]);
    routes.push(open_at_depot(graph, rest.collect()));
    routes
}

/// The places after which a shortest allowed tour is cheapest to cut out, cheapest first. Among them are
/// k − 1 whose pieces do not overlap.
fn cheapest_pieces(graph: &Contracted<'_>, ring: &[usize]) -> Vec<usize> {
    let instance = graph.instance;
    let min_stops = instance.min_stops();
    let cost = |place: usize| {
        let [before, first, last, after] =
            [0, 1, min_stops, min_stops + 1].map(|offset| ring[(place + offset) % ring.len()]);
        graph.closing_length(first, last) + instance.distance(before, after)
            - instance.distance(before, first)
            - instance.distance(last, after)
    };
    let mut places: Vec<(f64, usize)> = (0..ring.len()).map(|place| (cost(place), place)).collect();
    // Each piece that is cut out rules out fewer than twice its length of the others.
    let needed = (2 * instance.tours() * min_stops).min(ring.len() - 1);
    let cheaper = |left: &(f64, usize), right: &(f64, usize)| left.0.total_cmp(&right.0);
    keep_least(&mut places, needed, cheaper);
    places.sort_by(cheaper);
    places.into_iter().map(|(_, place)| place).collect()
}

/// Turns a ring into a route, by opening it where a visit to a depot adds least.
fn open_at_depot(graph: &Contracted<'_>, mut ring: Vec<usize>) -> Route {
    let cost = |place: usize| {
        let first = ring[place];
        let last = ring[(place + ring.len() - 1) % ring.len()];
        graph.closing_length(first, last) - graph.instance.distance(first, last)
    };
    let cheapest = (0..ring.len())
        .map(|place| (cost(place), place))
        .min_by(|left, right| left.0.total_cmp(&right.0))
        .map_or(0, |(_, place)| place);
    ring.rotate_left(cheapest);
    ring
}
