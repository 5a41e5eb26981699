use std::ops::Range;

use multiversion::multiversion;
use rand::RngExt;
use solve_core::{Budget, Random};

use super::descent::{Descent, LEAST_GAIN};
use super::kick::Kicker;
use super::state::State;
use super::table::Region;
use crate::capacitated::clusters::Clusters;

/// The highest starting temperature, as a part of what an average client pays.
const MOST_TEMPERATURE: f64 = 0.6;
/// Each kick draws its penalty as the cost of a unit of demand, times 2 to one of these powers.
/// A low penalty crosses overloaded solutions, and a high one ends feasible.
const PENALTY_EXPONENTS: Range<f64> = -1.0..3.0;
/// Descents after one kick, and the factor on the penalty after each that ends overloaded.
const MOST_DESCENTS: usize = 4;
const PENALTY_GROWTH: f64 = 5.0;
/// A descent under way may go on to this multiple of the region's work.
const MOST_OVERRUN: usize = 2;
/// The steps that a kick counts for, beyond one for each client.
const STEPS_PER_KICK: usize = 20;
/// Kicks between two looks at the clock.
const CLOCK_PERIOD: usize = 8;

/// Kicks the region's solution, descends, and accepts the result as simulated annealing does.
/// Returns the best feasible solution seen, if it beats the start.
#[multiversion(targets = "simd")]
pub(super) fn anneal(
    region: &Region,
    work: usize,
    random: &mut Random,
    budget: &Budget,
) -> Option<Clusters> {
    let start_cost = region.cost_of(&region.start);
    if start_cost == 0.0 {
        return None;
    }
    let total_demand: f64 = region.demands.iter().sum();
    let unit_cost = if total_demand > 0.0 {
        start_cost / total_demand
    } else {
        1.0
    };
    let start_temperature =
        MOST_TEMPERATURE * start_cost / region.clients() as f64 * random.random::<f64>();
    let kicker = Kicker::new(region)?;
    let mut descent = Descent::new(region);
    let mut state = State::new(region);

    let mut current = region.start.clone();
    let mut current_cost = start_cost;
    let mut best = None;
    let mut best_cost = start_cost * (1.0 - LEAST_GAIN);
    for kicks in 0_usize.. {
        if state.work >= work || (kicks.is_multiple_of(CLOCK_PERIOD) && budget.is_spent()) {
            break;
        }
        let penalty = unit_cost * random.random_range(PENALTY_EXPONENTS).exp2();
        // The first descent starts from the solution as it is.
        if kicks > 0 {
            kicker.kick(&mut state, penalty, random);
        }

        // A rise of Δ stays within the threshold with probability exp(−Δ / temperature).
        let temperature = start_temperature * (1.0 - state.work as f64 / work as f64).max(0.0);
        let threshold = current_cost - temperature * (1.0 - random.random::<f64>()).ln();
        match descend_to_feasible(&mut descent, &mut state, penalty, threshold, work) {
            Some(cost) => {
                current.clone_from(&state.clusters);
                current_cost = cost;
                state.recount_spare();
                if cost < best_cost && state.is_feasible() {
                    best = Some(current.clone());
                    best_cost = cost;
                }
            }
            None => state.restore(&current),
        }
        state.work += region.clients() + STEPS_PER_KICK;
    }
    best
}

/// Descends at a growing penalty until no site is overloaded, and returns the cost. It gives up
/// once the cost is above `threshold`, since a higher penalty would hardly lower it.
#[inline(always)]
fn descend_to_feasible(
    descent: &mut Descent,
    state: &mut State<'_>,
    mut penalty: f64,
    threshold: f64,
    work: usize,
) -> Option<f64> {
    for _ in 0..MOST_DESCENTS {
        descent.run(state, penalty, MOST_OVERRUN * work);
        let cost = state.cost();
        if state.is_feasible() || cost > threshold {
            return (cost <= threshold).then_some(cost);
        }
        penalty *= PENALTY_GROWTH;
        state.changed = state.overloaded();
    }
    None
}
