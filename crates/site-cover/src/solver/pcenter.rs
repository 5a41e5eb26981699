//! The p-centre, from both ends: one side lowers the best radius, while the other raises the bound.
//!
//! Sources: Contardo, Iori and Kramer, "A scalable exact algorithm for the vertex p-center problem"; Gaar and
//! Sinnl, "A scaleable projection-based branch-and-cut algorithm for the p-center problem".

use std::time::Duration;

use solve_core::Budget;

use super::range::Range;
use super::side::{Role, Side};
use super::{Bounded, work_of_round};
use crate::reach::{Reach, Survey};
use crate::spreading::Spreading;
use crate::{Error, Infeasibility};

/// With more pairs of a client and an open site, the first sites are added in batches.
const MOST_PAIRS_ONE_BY_ONE: usize = 20_000_000;
/// A round's work. More leaves less time idle, and keeps each side from the other's news for longer.
const MOST_WORK: usize = 200_000_000;

pub(super) fn solve(reach: &Reach<'_>, budget: &Budget) -> Result<Bounded, Error> {
    let instance = reach.instance;
    let count = instance.count().unwrap_or(0);
    let mut spreading = Spreading::new(instance, &reach.existing);
    let mut spreading_budget = budget.clone();
    if count.saturating_mul(instance.clients()) > MOST_PAIRS_ONE_BY_ONE {
        spreading_budget = spreading_budget.ending_in(Duration::ZERO);
    }
    spreading.fill_up(count, |_, distance| distance, &spreading_budget);

    let survey = Survey::new(reach);
    let mut range = Range::above(spreading.least_radius(), instance.service_costs());
    let mut searcher = Side::new(Role::Search, reach, &survey, budget);
    let mut prover = Side::new(Role::Prove, reach, &survey, budget);
    let first_sites = spreading.open.split_off(reach.existing.len());
    searcher.take_cover(first_sites, range.bound, &mut range, budget);
    prover.memory.sites.clone_from(&searcher.memory.sites);

    for round in 0.. {
        budget.report(range.best.cost, range.bound);
        if range.is_closed(budget) || !budget.allows_iteration(round) {
            break;
        }
        prover
            .memory
            .add_clients(searcher.memory.clients.iter().copied());
        let work = work_of_round(round, 0).min(MOST_WORK);
        let (searched, proved) = rayon::join(
            || searcher.advance(range.clone(), work, budget),
            || prover.advance(range.clone(), work, budget),
        );
        range.narrow_to(searched);
        range.narrow_to(proved);
    }

    if range.best.cost.is_finite() {
        Ok(Bounded {
            open: reach.with_existing(&range.best.sites),
            bound: range.bound,
        })
    } else if range.is_empty() {
        Err(Infeasibility::TooFewToReach {
            count,
            needed: count + 1,
        }
        .into())
    } else {
        Err(Error::Stopped)
    }
}
