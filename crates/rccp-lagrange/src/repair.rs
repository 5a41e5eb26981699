//! Lengthens tours that have too few stops.

use crate::contracted::{Contracted, Route};

/// Each short route takes the customer that costs least to move to one of its ends, until it has enough.
/// If that costs less, it joins another route instead, and a piece of a long route takes its place.
pub(crate) fn repair(graph: &Contracted<'_>, mut routes: Vec<Route>) -> Vec<Route> {
    let least = graph.instance.min_stops();
    while let Some(short) = routes.iter().position(|route| route.len() < least) {
        let borrowed = borrow_customer(graph, &routes, short);
        let options = borrowed.into_iter().chain(dissolve(graph, &routes, short));
        let lengths = options.map(|routes| (graph.total_length(&routes), routes));
        let Some((_, repaired)) = lengths.min_by(|left, right| left.0.total_cmp(&right.0)) else {
            break;
        };
        routes = repaired;
    }
    routes
}

/// What taking the customers at `piece` out of `route` saves, apart from the edges among them.
fn saving(graph: &Contracted<'_>, route: &[usize], piece: std::ops::Range<usize>) -> f64 {
    let (distance, last) = (
        |from: usize, to: usize| graph.instance.distance(route[from], route[to]),
        route.len() - 1,
    );
    let closing = |first: usize, last: usize| graph.closing(route[first], route[last]).1;
    match (piece.start.checked_sub(1), piece.end) {
        (None, after) => closing(0, last) + distance(after - 1, after) - closing(after, last),
        (Some(before), after) if after > last => {
            closing(0, last) + distance(before, before + 1) - closing(0, before)
        }
        (Some(before), after) => {
            distance(before, before + 1) + distance(after - 1, after) - distance(before, after)
        }
    }
}

fn borrow_customer(graph: &Contracted<'_>, routes: &[Route], short: usize) -> Option<Vec<Route>> {
    let (first, last) = (*routes[short].first()?, *routes[short].last()?);
    let donors = routes
        .iter()
        .enumerate()
        .filter(|(_, route)| route.len() > graph.instance.min_stops());
    let moves = donors.flat_map(|(donor, route)| {
        route
            .iter()
            .enumerate()
            .flat_map(move |(place, &customer)| {
                let cost = |near, far| {
                    graph.instance.distance(near, customer) + graph.closing(far, customer).1
                        - saving(graph, route, place..place + 1)
                };
                [
                    (cost(first, last), donor, place, 0),
                    (cost(last, first), donor, place, routes[short].len()),
                ]
            })
    });
    let (_, donor, place, end) = moves.min_by(|left, right| left.0.total_cmp(&right.0))?;
    let mut routes = routes.to_vec();
    let customer = routes[donor].remove(place);
    routes[short].insert(end, customer);
    Some(routes)
}

fn dissolve(graph: &Contracted<'_>, routes: &[Route], short: usize) -> Option<Vec<Route>> {
    let (least, mut routes) = (graph.instance.min_stops(), routes.to_vec());
    let homeless = routes.swap_remove(short);
    let to_homeless = |route: &Route| {
        Some(
            graph
                .instance
                .distance(*route.last()?, *homeless.first()?)
                .to_bits(),
        )
    };
    routes
        .iter_mut()
        .min_by_key(|route| to_homeless(route))?
        .extend(&homeless);

    let long = routes
        .iter()
        .enumerate()
        .filter(|(_, route)| route.len() >= 2 * least);
    let pieces = long.flat_map(|(donor, route)| {
        let cost = move |start: usize| {
            graph.closing(route[start], route[start + least - 1]).1
                - saving(graph, route, start..start + least)
        };
        (0..=route.len() - least).map(move |start| (cost(start), donor, start))
    });
    let (_, donor, start) = pieces.min_by(|left, right| left.0.total_cmp(&right.0))?;
    let piece = routes[donor].drain(start..start + least).collect();
    routes.push(piece);
    Some(routes)
}
