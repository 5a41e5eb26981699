//! Joins a loop of customers to the tour where that costs least.

use crate::solver::routing::search::network::Network;
use crate::solver::routing::search::sequences::Position;

/// The neighbours at which a loop may be spliced in.
const NEIGHBOURS: usize = 10;

struct Splice {
    cost: f64,
    /// The loop is opened after the stop with this index.
    last: usize,
    is_turned: bool,
    /// It goes in before this stop.
    place: Position,
}

/// There must be a route. Returns the two stops between which the loop was opened.
pub(super) fn splice(
    network: &Network<'_>,
    mut stops: Vec<usize>,
    routes: &mut [Vec<usize>],
) -> [usize; 2] {
    let Splice {
        last,
        is_turned,
        place,
        ..
    } = cheapest(network, &stops, routes);
    stops.rotate_left(last + 1);
    if is_turned {
        stops.reverse();
    }
    let ends = [stops[0], stops[stops.len() - 1]];
    routes[place.route].splice(place.at..place.at, stops);
    ends
}

fn cheapest(network: &Network<'_>, stops: &[usize], routes: &[Vec<usize>]) -> Splice {
    let mut positions = vec![None; network.customers];
    for (route, route_stops) in routes.iter().enumerate() {
        for (at, &stop) in route_stops.iter().enumerate() {
            positions[stop] = Some(Position { route, at });
        }
    }
    let mut best = Splice {
        cost: f64::INFINITY,
        last: 0,
        is_turned: false,
        place: Position { route: 0, at: 0 },
    };
    for (last, &exit) in stops.iter().enumerate() {
        let entry = stops[(last + 1) % stops.len()];
        let nearby = network.successors(exit).iter().take(NEIGHBOURS);
        for Position { route, at } in nearby.filter_map(|near| positions[near.customer as usize]) {
            // A place at a depot is left to the search.
            for at in [at, at + 1]
                .into_iter()
                .filter(|at| (1..routes[route].len()).contains(at))
            {
                let before = routes[route][at - 1];
                let after = routes[route][at];
                let saved = network.leg(exit, entry) + network.leg(before, after);
                let onward = network.leg(before, entry) + network.leg(exit, after);
                let turned = network.leg(before, exit) + network.leg(entry, after);
                let is_turned = turned < onward && !network.instance.is_directed();
                let cost = if is_turned { turned } else { onward } - saved;
                if cost < best.cost {
                    let place = Position { route, at };
                    best = Splice {
                        cost,
                        last,
                        is_turned,
                        place,
                    };
                }
            }
        }
    }
    best
}
