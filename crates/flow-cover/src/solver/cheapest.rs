use std::cmp::Reverse;

use solve_core::Budget;

use super::covering::Covering;
use super::{fewest, on_all_threads};
use crate::flow::Flow;
use crate::supply::{critical_nodes, drop_needless};
use crate::{Error, Instance, Solution};

/// How many sets one short node yields in a round.
const MOST_SETS: usize = 8;

/// Returns the sources and a bound on their cost.
pub(super) fn solve(instance: &Instance, budget: &Budget) -> Result<(Solution, f64), Error> {
    let (mut best, _) = fewest::solve(instance, budget);
    let Some(certificate) = best.certificate() else {
        return Ok((best, 0.0));
    };
    let mut covering = Covering::new(instance);
    covering.add(certificate.iter().cloned());
    let critical = critical_nodes(instance);
    let (searching, mut round, mut bound) = (budget.part(0.9), 0, 0.0_f64);
    while searching.allows_iteration(round) && !budget.accepts(best.cost(instance), bound) {
        let (chosen, model_bound) = covering.solve(&searching)?;
        bound = bound.max(model_bound);
        let found = on_all_threads(instance, &critical, |flow, node| {
            missed_sets(instance, flow, node, &chosen, &searching)
        });

        let added = found.iter().flat_map(|(_, added)| added.iter().copied());
        let mut sources: Vec<usize> = (0..instance.nodes())
            .filter(|&node| chosen[node])
            .chain(added)
            .collect();
        sources.sort_unstable_by_key(|&source| (Reverse(instance.cost(source).to_bits()), source));
        sources.dedup();
        let repaired = drop_needless(instance, &critical, &sources, budget);
        if repaired.cost(instance) <= best.cost(instance) {
            best = repaired;
        }
        budget.report(best.cost(instance), bound);
        round += 1;
        if !covering.add(found.into_iter().flat_map(|(sets, _)| sets)) {
            break;
        }
    }
    Ok((best, bound))
}

/// Deficient sets around `node` that `chosen` misses, and sources that would serve it: the cheapest of each.
fn missed_sets(
    instance: &Instance,
    flow: &mut Flow<'_>,
    node: usize,
    chosen: &[bool],
    budget: &Budget,
) -> (Vec<Vec<usize>>, Vec<usize>) {
    let (mut sets, mut added) = (Vec::new(), Vec::new());
    while !chosen[node]
        && !added.contains(&node)
        && flow.is_short(node, |other| chosen[other] || added.contains(&other))
    {
        let gives_up = sets.len() == MOST_SETS || budget.is_spent();
        let set = flow.reached.clone();
        added.extend(if gives_up {
            Some(node)
        } else {
            set.iter()
                .copied()
                .min_by_key(|&member| instance.cost(member).to_bits())
        });
        sets.push(set);
    }
    (sets, added)
}
