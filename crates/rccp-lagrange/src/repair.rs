//! Lengthens tours that have too few stops.

use std::ops::Range;

use crate::contracted::{Contracted, Route};

/// Each short route takes the customer that costs least to move to one of its ends, until it has enough.
/// If that costs less, it joins another route instead, and a piece of a long route takes its place.
/// No route may be empty.
pub(crate) fn repair(graph: &Contracted<'_>, mut routes: Vec<Route>) -> Vec<Route> {
    let min_stops = graph.instance.min_stops();
    while let Some(short) = routes.iter().position(|route| route.len() < min_stops) {
        let options = [
            borrow_customer(graph, &routes, short),
            dissolve(graph, &routes, short),
        ];
        let with_length = |routes: Vec<Route>| (graph.total_length(&routes), routes);
        let Some(repaired) = cheapest(options.into_iter().flatten().map(with_length)) else {
            break;
        };
        routes = repaired;
    }
    routes
}

/// A place in one of the routes.
#[derive(Clone, Copy)]
struct Position {
    route: usize,
    place: usize,
}

/// Moves one customer to an end of the `short` route, from a route that can spare it.
fn borrow_customer(graph: &Contracted<'_>, routes: &[Route], short: usize) -> Option<Vec<Route>> {
    let first = *routes[short].first()?;
    let last = *routes[short].last()?;
    let can_spare = |&route: &usize| routes[route].len() > graph.instance.min_stops();
    let positions =
        |route: usize| (0..routes[route].len()).map(move |place| Position { route, place });
    let moves_to_both_ends = |from: Position| {
        let donor = &routes[from.route];
        let customer = donor[from.place];
        let saving = saving(graph, donor, from.place..from.place + 1);
        let cost = |near_end, far_end| {
            graph.instance.distance(near_end, customer) + graph.closing_length(far_end, customer)
                - saving
        };
        let to_front = (cost(first, last), (from, 0));
        let to_back = (cost(last, first), (from, routes[short].len()));
        [to_front, to_back]
    };
    let donors = (0..routes.len()).filter(can_spare);
    let (from, new_place) = cheapest(donors.flat_map(positions).flat_map(moves_to_both_ends))?;

    let mut routes = routes.to_vec();
    let customer = routes[from.route].remove(from.place);
    routes[short].insert(new_place, customer);
    Some(routes)
}

/// Appends the `short` route to the one that ends nearest to it, and cuts a new route out of a long one.
fn dissolve(graph: &Contracted<'_>, routes: &[Route], short: usize) -> Option<Vec<Route>> {
    let mut routes = routes.to_vec();
    let dissolved = routes.swap_remove(short);
    let distances = routes.iter().map(|route| {
        graph
            .instance
            .distance(route[route.len() - 1], dissolved[0])
    });
    let nearest = cheapest(distances.zip(0_usize..))?;
    routes[nearest].extend(dissolved);

    let Position { route, place } = cheapest_piece(graph, &routes)?;
    let piece = routes[route]
        .drain(place..place + graph.instance.min_stops())
        .collect();
    routes.push(piece);
    Some(routes)
}

/// The start of the shortest allowed tour that costs least to cut out of a route, and leaves that long enough.
fn cheapest_piece(graph: &Contracted<'_>, routes: &[Route]) -> Option<Position> {
    let len = graph.instance.min_stops();
    let is_long = |&route: &usize| routes[route].len() >= 2 * len;
    let starts =
        |route: usize| (0..=routes[route].len() - len).map(move |place| Position { route, place });
    let with_cost = |start: Position| {
        let route = &routes[start.route];
        let piece = start.place..start.place + len;
        let closing = graph.closing_length(route[piece.start], route[piece.end - 1]);
        (closing - saving(graph, route, piece), start)
    };
    cheapest(
        (0..routes.len())
            .filter(is_long)
            .flat_map(starts)
            .map(with_cost),
    )
}

/// What taking the customers at `piece` out of `route` saves, apart from the edges among them.
fn saving(graph: &Contracted<'_>, route: &[usize], piece: Range<usize>) -> f64 {
    let distance = |from: usize, to: usize| graph.instance.distance(route[from], route[to]);
    let closing = |first: usize, last: usize| graph.closing_length(route[first], route[last]);
    let last = route.len() - 1;
    let after = piece.end;
    if piece.start == 0 {
        return closing(0, last) + distance(after - 1, after) - closing(after, last);
    }
    let before = piece.start - 1;
    if after > last {
        closing(0, last) + distance(before, before + 1) - closing(0, before)
    } else {
        distance(before, before + 1) + distance(after - 1, after) - distance(before, after)
    }
}

/// The first of the options of least cost.
fn cheapest<T>(options: impl Iterator<Item = (f64, T)>) -> Option<T> {
    let (_, option) = options.min_by(|left, right| left.0.total_cmp(&right.0))?;
    Some(option)
}
