//! A round's search: each thread rounds the relaxation to a plan, and improves it.

use std::ops::Range;

use rand::RngExt;
use rayon::prelude::*;
use solve_core::{Budget, Random};

use super::state::Solver;
use crate::Rule;
use crate::bound::Bound;
use crate::search::{Scored, Search, Space, sort_highest_first};

/// How often the first round's search reads each list entry. Short rounds give a good plan early.
const FIRST_SWEEPS: usize = 4;
/// The sweeps double in this many rounds. Long rounds search deeper, and are fused less often.
const DOUBLINGS: u64 = 6;
/// A small instance that lasts many rounds is hard, and needs longer walks than its size suggests. It counts
/// as this many entries larger in each round, up to the last that is given here.
const EXTRA_ENTRIES_PER_ROUND: usize = 1000;
const LAST_GROWING_ROUND: u64 = 60;
/// A site opens if its openness exceeds a threshold from this range. Its ends keep chance from deciding the
/// sites that the relaxation is nearly sure of.
const THRESHOLDS: Range<f64> = 0.05..0.95;
/// Added to the openness of a site that must open, which puts it ahead of all others.
const MUST_OPEN_BONUS: f64 = 2.0;

/// What one thread ends with.
struct Found {
    open: Vec<usize>,
    underserved: Vec<bool>,
}

/// Runs one search for each of `randoms`, from a rounding of the sites' `openness`. Returns the work that each was given.
pub(super) fn search_round(
    solver: &mut Solver<'_>,
    bound: &Bound<'_>,
    openness: &[f64],
    round: u64,
    randoms: &mut [Random],
    budget: &Budget,
) -> usize {
    let rule = solver.rule;
    let mut allowed = bound.promising_sites(solver.incumbent.cost);
    // With the incumbent's sites the space is sure to hold a plan.
    for &site in &solver.incumbent.open {
        allowed[site] = true;
    }
    let space = Space::new(solver.costs, rule, &solver.lists, allowed);
    if budget.is_spent() {
        return 0;
    }
    let work = work_in_round(space.entries(), round);
    let search = |random: &mut Random| {
        let start = randomised_rounding(&space, rule, openness, random);
        let mut search = Search::new(&space, &start, budget);
        search.descend();
        search.explore(work, random);
        Found {
            open: search.open_sites().to_vec(),
            underserved: search.underserved(),
        }
    };
    let results: Vec<Found> = randoms.par_iter_mut().map(search).collect();
    drop(space);
    take_in(solver, results);
    work
}

fn work_in_round(entries: usize, round: u64) -> usize {
    let extra_entries = EXTRA_ENTRIES_PER_ROUND * (1 + round.min(LAST_GROWING_ROUND) as usize);
    let sweeps = FIRST_SWEEPS << round.min(DOUBLINGS);
    (entries + extra_entries) * sweeps
}

/// Opens sites at random, each about as often as the relaxation does.
fn randomised_rounding(
    space: &Space<'_>,
    rule: Rule<'_>,
    openness: &[f64],
    random: &mut Random,
) -> Vec<usize> {
    let margin = |site: usize| {
        let bonus = f64::from(space.must_open(site)) * MUST_OPEN_BONUS;
        let score = openness[site] + bonus - random.random_range(THRESHOLDS);
        Scored { score, site }
    };
    let mut margins: Vec<Scored> = space.allowed_sites().map(margin).collect();
    sort_highest_first(&mut margins);
    let above_threshold = margins.partition_point(|margin| margin.score > 0.0);
    let opened = &margins[..rule.closest_count(above_threshold)];
    opened.iter().map(|margin| margin.site).collect()
}

/// Widens each list that some thread found too short, and fuses the threads' plans with the incumbent.
fn take_in(solver: &mut Solver<'_>, results: Vec<Found>) {
    let searched_lens: Vec<usize> = solver.lists.iter().map(|list| list.entries.len()).collect();
    for Found { open, underserved } in results {
        // An earlier thread's result may have widened the same list already.
        solver.widen_lists(|client, list| {
            underserved[client] && list.entries.len() == searched_lens[client]
        });
        solver.consider(open);
    }
}
