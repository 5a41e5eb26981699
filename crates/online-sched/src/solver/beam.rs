//! Searches the [dynamic program](super::program) layer by layer, keeping a limited number of states.
//!
//! The dominance rules keep an optimal state in every layer. The search can lose it in two ways: its bound
//! reaches the incumbent's cost, or it is cut off with the worst when a layer is wider than the beam. So
//!
//! optimum ≥ min(the incumbent's cost, the least bound cut off, the best cost in the last layer).
//!
//! If no layer is too wide, the middle term is absent and the others are costs of orders: the better of the two
//! is optimal. So a narrow beam is a heuristic, and a wide one a proof.

use rayon::prelude::*;
use solve_core::Budget;

use super::program::{Program, State, TOLERANCE};

/// The states that a thread takes between looks at the budget. Fewer stop sooner, and read the clock more.
const CHUNK: usize = 256;

/// What a search finds.
pub(super) struct Found {
    /// An order that beats the incumbent, as places in it.
    pub better: Option<Vec<usize>>,
    /// With an empty tail, no order costs less. For a window it is no bound.
    pub bound: f64,
}

/// What is kept of a state of an earlier layer, to trace an order back.
struct Link {
    parent: u32,
    last_job: u8,
}

pub(super) fn search(program: &Program<'_>, width: usize, budget: &Budget) -> Found {
    let cutoff = program.cutoff - TOLERANCE * program.cutoff.abs();
    // No order through a state that was cut off costs less.
    let mut lost_bound = cutoff;
    let mut layer = vec![program.root()];
    let mut history: Vec<Vec<Link>> = Vec::new();
    for _ in 0..program.job_count() {
        let Some(mut next) = next_layer(program, &layer, budget) else {
            return Found {
                better: None,
                bound: proved_bound(&layer, lost_bound),
            };
        };
        next.retain(|state| state.bound < cutoff);
        if next.len() > width {
            let (_, best_lost, _) = next.select_nth_unstable_by(width, by_bound);
            lost_bound = lost_bound.min(best_lost.bound);
            next.truncate(width);
        }
        history.push(next.iter().map(link).collect());
        layer = next;
    }
    // With no job left, a state's bound is at least its cost, and that of an optimal one is no more.
    let best = (0..layer.len()).min_by(|&left, &right| by_bound(&layer[left], &layer[right]));
    Found {
        better: best.map(|place| trace_back(program, &history, place)),
        bound: proved_bound(&layer, lost_bound),
    }
}

/// The children of `layer` that are not dominated, with their bounds. None if the budget runs out.
fn next_layer(program: &Program<'_>, layer: &[State], budget: &Budget) -> Option<Vec<State>> {
    let children_of = |(chunk, states): (usize, &[State])| {
        let mut children = Vec::new();
        if !budget.is_spent() {
            for (state, place) in states.iter().zip(chunk * CHUNK..) {
                program.branch(state, place as u32, &mut children);
            }
        }
        children
    };
    let chunks = layer.par_chunks(CHUNK).enumerate();
    let mut next: Vec<State> = chunks.flat_map_iter(children_of).collect();
    if budget.is_spent() {
        return None;
    }
    program.drop_dominated(&mut next);
    next.par_chunks_mut(CHUNK).for_each(|states| {
        if !budget.is_spent() {
            for state in states {
                state.bound = state.bound.max(program.lower_bound(state));
            }
        }
    });
    (!budget.is_spent()).then_some(next)
}

/// An optimal state is in `layer`, or has been lost.
fn proved_bound(layer: &[State], lost_bound: f64) -> f64 {
    let bounds = layer.iter().map(|state| state.bound);
    bounds.fold(lost_bound, f64::min) * (1.0 - TOLERANCE)
}

/// The order that leads to the state at `place` in the last layer.
fn trace_back(program: &Program<'_>, history: &[Vec<Link>], mut place: usize) -> Vec<usize> {
    let mut order = Vec::with_capacity(history.len());
    for links in history.iter().rev() {
        let link = &links[place];
        order.push(program.place_in_incumbent(link.last_job));
        place = link.parent as usize;
    }
    order.reverse();
    order
}

fn link(state: &State) -> Link {
    Link {
        parent: state.parent,
        last_job: state.last_job,
    }
}

fn by_bound(left: &State, right: &State) -> std::cmp::Ordering {
    left.bound.total_cmp(&right.bound)
}
