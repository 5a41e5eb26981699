//! A first solution: one greedy ring through all customers, cut into k tours.

use petgraph::unionfind::UnionFind;
use solve_core::Budget;

use super::index::Index;
use crate::contracted::{Contracted, Route};

/// Joins paths by their shortest free edges, again and again. If the time runs out, the paths that are left
/// follow one another in the index's order.
pub(super) fn greedy_ring(
    graph: &Contracted<'_>,
    index: &Index<'_>,
    budget: &Budget,
) -> Vec<usize> {
    let (mut parts, mut links) = (
        UnionFind::<u32>::new(graph.customers),
        vec![Vec::<usize>::with_capacity(2); graph.customers],
    );
    let no_penalties = vec![0.0; graph.customers];
    while !budget.is_spent() {
        let ends = Index::new(
            graph.instance,
            (0..graph.customers)
                .filter(|&customer| links[customer].len() < 2)
                .collect(),
        );
        let mut edges =
            ends.lightest_edges(&no_penalties, &parts.clone().into_labeling(), 5, budget);
        if edges.is_empty() || budget.is_spent() {
            break;
        }
        edges.sort_unstable_by_key(|edge| (edge.length.to_bits(), edge.ends()));
        for (from, to) in edges.into_iter().map(|edge| edge.ends()) {
            if links[from].len() < 2 && links[to].len() < 2 && parts.union(from as u32, to as u32) {
                links[from].push(to);
                links[to].push(from);
            }
        }
    }
    let (mut ring, mut seen) = (
        Vec::with_capacity(graph.customers),
        vec![false; graph.customers],
    );
    for &end in index
        .order()
        .iter()
        .filter(|&&customer| links[customer].len() < 2)
    {
        let mut next = Some(end).filter(|&end| !seen[end]);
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
    let (instance, len) = (graph.instance, ring.len());
    let (tours, least) = (instance.tours(), instance.min_stops());
    if least > 1 && 2 * tours * (least + 1) > len {
        return (0..tours)
            .map(|tour| ring[tour * len / tours..(tour + 1) * len / tours].to_vec())
            .collect();
    }
    let distance = |from: usize, to: usize| instance.distance(ring[from % len], ring[to % len]);
    let cost = |before: usize| {
        let (first, last, after) = (before + 1, before + least, before + least + 1);
        graph.closing(ring[first % len], ring[last % len]).1 + distance(before, after)
            - distance(before, first)
            - distance(last, after)
    };
    let mut places: Vec<(f64, usize)> = (0..len).map(|before| (cost(before), before)).collect();
    // Each piece that is cut out rules out fewer than twice its length of the others.
    let needed = (2 * tours * least).min(len - 1);
    let cheaper = |left: &(f64, usize), right: &(f64, usize)| left.0.total_cmp(&right.0);
    places.select_nth_unstable_by(needed, cheaper);
    places.truncate(needed);
    places.sort_by(cheaper);
    let (mut routes, mut taken) = (Vec::<Route>::new(), vec![false; len]);
    for (_, before) in places {
        let piece = (before + 1..=before + least).map(|place| place % len);
        if routes.len() + 1 < tours && !piece.clone().any(|place| taken[place]) {
            routes.push(piece.clone().map(|place| ring[place]).collect());
            piece.for_each(|place| taken[place] = true);
        }
    }
    let mut rest: Route = (0..len)
        .filter(|&place| !taken[place])
        .map(|place| ring[place])
        .collect();
    let opening = |first: usize| {
        let (first, last) = (rest[first], rest[(first + rest.len() - 1) % rest.len()]);
        graph.closing(first, last).1 - instance.distance(first, last)
    };
    let first = (0..rest.len())
        .map(|first| (opening(first), first))
        .min_by(|left, right| left.0.total_cmp(&right.0))
        .map_or(0, |it| it.1);
    rest.rotate_left(first);
    routes.push(rest);
    routes
}
