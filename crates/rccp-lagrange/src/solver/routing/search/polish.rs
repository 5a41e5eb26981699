//! Lends a long tour to the plain problem's Lin–Kernighan search, which orders its stops far better than
//! ruin and recreate do.

use solve_core::Budget;

use crate::contracted::Contracted;
use crate::solver::candidates::shortest_edges;
use crate::solver::index::Index;
use crate::solver::search::{Neighbours, Search};
use crate::{Instance, Tour};

/// Shorter tours gain nothing.
const LEAST_STOPS: usize = 40;

/// The same stops, in an order that is no longer. `work` is the search's, for each stop.
pub(super) fn polished(instance: &Instance, tour: Tour, work: usize, budget: &Budget) -> Tour {
    let stops = tour.stops();
    if stops.len() < LEAST_STOPS || instance.is_directed() || budget.is_spent() {
        return tour;
    }
    let alone = instance.one_plain_tour(tour.depot(), stops);
    let graph = Contracted::new(&alone);
    let order: Vec<usize> = (0..stops.len()).collect();
    let no_penalties = vec![0.0; stops.len()];
    let edges = shortest_edges(&Index::new(&alone, order.clone()), &no_penalties, budget);
    let neighbours = Neighbours::new(&graph, edges, &no_penalties);
    let mut search = Search::new(&graph, vec![order], budget);
    search.descend(&neighbours, budget);
    search.climb(&neighbours, work * stops.len(), 1, budget);

    let onward: Vec<usize> = search.routes()[0].iter().map(|&at| stops[at]).collect();
    // Without a return, the two directions differ.
    let backward = onward.iter().rev().copied().collect();
    let [onward, backward] = [onward, backward].map(|stops| Tour::new(tour.depot(), stops));
    let shorter = |best: Tour, other: Tour| match other.length(instance) < best.length(instance) {
        true => other,
        false => best,
    };
    shorter(shorter(tour, onward), backward)
}
