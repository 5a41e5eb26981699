//! The cheapest sources, by generating the rows of the [covering model](super::covering).

use solve_core::Budget;

use super::covering::Covering;
use super::fewest;
use crate::flow::Flow;
use crate::supply::{critical_nodes, drop_needless};
use crate::threads::on_all_threads;
use crate::{Error, Instance, Solution};

/// The share of the time for the rounds. The rest is for the last repair, and for checking the answer.
const SEARCH_SHARE: f64 = 0.9;
/// A node that is still short after this many sets becomes a source itself. More sets in a round make for
/// fewer rounds, and larger models.
const MOST_SETS: usize = 8;

/// Returns the sources and a bound on their cost.
pub(super) fn solve(instance: &Instance, budget: &Budget) -> Result<(Solution, f64), Error> {
    let critical = critical_nodes(instance, budget);
    let (mut incumbent, _) = fewest::solve(instance, &critical, budget);
    let Some(certificate) = incumbent.certificate() else {
        // The time has run out already.
        return Ok((incumbent, 0.0));
    };
    let mut covering = Covering::new(instance);
    covering.add(certificate.iter().cloned());
    let searching = budget.part(SEARCH_SHARE);
    let mut rounds = 0;
    let mut bound = 0.0_f64;
    while searching.allows_iteration(rounds) && !budget.accepts(incumbent.cost(instance), bound) {
        let (is_chosen, model_bound) = covering.solve(&searching)?;
        bound = bound.max(model_bound);
        let missed = on_all_threads(instance, &critical, |flow, node| {
            separate(instance, flow, node, &is_chosen, &searching)
        });

        let sources = repaired_sources(instance, &is_chosen, &missed);
        let repaired = drop_needless(instance, &critical, &sources, budget);
        if repaired.cost(instance) <= incumbent.cost(instance) {
            incumbent = repaired;
        }
        budget.report(incumbent.cost(instance), bound);
        rounds += 1;

        let has_new_set = covering.add(missed.into_iter().flat_map(|missed| missed.sets));
        if !has_new_set {
            break;
        }
    }
    Ok((incumbent, bound))
}

/// What the model's choice lacks for one node.
#[derive(Default)]
struct Missed {
    /// Deficient sets around the node that hold no chosen node.
    sets: Vec<Vec<usize>>,
    /// A node of each set. With these as further sources, the node is not short.
    repairs: Vec<usize>,
}

/// While `node` is short, takes the deficient set that shows it, and makes that set's cheapest node a source.
fn separate(
    instance: &Instance,
    flow: &mut Flow<'_>,
    node: usize,
    is_chosen: &[bool],
    budget: &Budget,
) -> Missed {
    let mut missed = Missed::default();
    loop {
        let is_source = |other: usize| is_chosen[other] || missed.repairs.contains(&other);
        if is_source(node) || !flow.tops_unserved_set(node, is_source) {
            return missed;
        }
        let set = flow.reached.clone();
        if missed.sets.len() == MOST_SETS || budget.is_spent() {
            missed.repairs.push(node);
        } else {
            missed
                .repairs
                .extend(instance.cheapest(set.iter().copied()));
        }
        missed.sets.push(set);
    }
}

/// The chosen nodes and all repairs, which together serve everyone. The dearest come first, to be dropped first.
fn repaired_sources(instance: &Instance, is_chosen: &[bool], missed: &[Missed]) -> Vec<usize> {
    let chosen = (0..instance.nodes()).filter(|&node| is_chosen[node]);
    let repairs = missed.iter().flat_map(|missed| &missed.repairs).copied();
    let mut sources: Vec<usize> = chosen.chain(repairs).collect();
    instance.sort_dearest_first(&mut sources);
    sources.dedup();
    sources
}
