//! A first plan. It has the right number of tours and keeps the depots' vehicles, and may break other limits.

use solve_core::Budget;

use super::network::Network;
use super::plan::Fleet;
use super::polish::polished;
use super::prices::Goal;
use super::savings::chains;
use super::split::split;
use crate::{Minimise, Tour};

/// Up to so many chains, each is followed by the nearest. More keep their order, which is by place.
const MOST_STRUNG: usize = 5000;
/// The work of polishing the order of all customers, for each.
const POLISH_WORK: usize = 20;
/// The savings are of use if their routes lack no more stops than this on average.
const MOST_MISSING_STOPS: f64 = 2.0;

/// By savings if they come near a feasible plan, and else by splitting one tour through all customers, which
/// then starts at the share `turn` of its stops.
pub(super) fn first_fleet(network: &Network<'_>, goal: &Goal, turn: f64, budget: &Budget) -> Fleet {
    let (fewest, most) = network.instance.tour_counts().into_inner();
    let mut count = most;
    if goal.minimise == Minimise::Total {
        let routes = chains(network, goal, fewest);
        let missing_stops = |route: &Vec<usize>| (goal.min_stops - route.len() as f64).max(0.0);
        let all_missing: f64 = routes.iter().map(missing_stops).sum();
        if routes.len() <= most && all_missing <= MOST_MISSING_STOPS * routes.len() as f64 {
            return with_depots(network, routes);
        }
        count = routes.len().min(most);
    }
    let mut order = giant_tour(network, goal, budget);
    order.rotate_left((turn * network.customers as f64) as usize);
    with_depots(network, split(network, goal, &order, count))
}

/// One order of all customers, without regard to any limit.
fn giant_tour(network: &Network<'_>, goal: &Goal, budget: &Budget) -> Vec<usize> {
    let mut chains = chains(network, &goal.without_limits(), 1);
    if chains.len() <= MOST_STRUNG {
        string_up(network, &mut chains);
    }
    let stops = chains.concat();
    let tour = Tour::new(network.near_depots(stops[0])[0], stops);
    polished(network.instance, tour, POLISH_WORK, budget).into_stops()
}

/// Orders the chains so that each starts as near as can be to the end of the one before.
fn string_up(network: &Network<'_>, chains: &mut [Vec<usize>]) {
    let may_turn = !network.instance.is_directed();
    for done in 1..chains.len() {
        let end = chains[done - 1][chains[done - 1].len() - 1];
        let to_first = |chain: &Vec<usize>| network.leg(end, chain[0]);
        let to_last = |chain: &Vec<usize>| match may_turn {
            true => network.leg(end, chain[chain.len() - 1]),
            false => f64::INFINITY,
        };
        let gap = |at: &usize| to_first(&chains[*at]).min(to_last(&chains[*at]));
        let nearest = (done..chains.len()).min_by(|left, right| gap(left).total_cmp(&gap(right)));
        chains.swap(done, nearest.unwrap_or(done));
        if to_last(&chains[done]) < to_first(&chains[done]) {
            chains[done].reverse();
        }
    }
}

/// There must be a vehicle for each route.
pub(super) fn with_depots(network: &Network<'_>, routes: Vec<Vec<usize>>) -> Fleet {
    let mut spare = Fleet::vehicles(network.instance);
    let with_depot = |stops: Vec<usize>| {
        let depot = network
            .best_depot(stops[0], &spare)
            .expect("there are no more tours than vehicles");
        spare[depot] -= 1;
        Tour::new(depot, stops)
    };
    let tours = routes.into_iter().map(with_depot).collect();
    Fleet { tours, spare }
}
