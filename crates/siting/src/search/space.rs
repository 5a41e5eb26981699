use std::borrow::Cow;

use rayon::prelude::*;

use crate::columns::Columns;
use crate::lists::LEAST_CLIENTS_PER_JOB;
use crate::{NearList, Rule, ServiceCosts, SiteStatus};

/// Filtering copies the lists, which pays only if fewer than this many thirds of the sites are left.
const FILTER_BELOW_THIRDS: usize = 2;
/// A client that is left out pays this many times what reaching it can cost, so that reaching it always pays.
const PENALTY_FACTOR: f64 = 2.0;

/// The problem as the search sees it: each client has a short list of sites, and a fallback cost that
/// it pays when none of them is open. The fallback never exceeds the true cost.
pub(crate) struct Space<'a> {
    pub(super) rule: Rule<'a>,
    pub(super) lists: Cow<'a, [NearList]>,
    pub(super) fallbacks: Vec<f64>,
    pub(super) columns: Columns,
    allowed: Vec<bool>,
    statuses: &'a [SiteStatus],
}

impl<'a> Space<'a> {
    /// Keeps the `allowed` sites of `lists`, or all of them if most are allowed.
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        lists: &'a [NearList],
        mut allowed: Vec<bool>,
    ) -> Self {
        let statuses = costs.statuses();
        let fallbacks = fallbacks(costs, rule, lists);
        let allowed_count = allowed.iter().filter(|&&allowed| allowed).count();
        let lists: Cow<'a, [NearList]> =
            if 3 * allowed_count < FILTER_BELOW_THIRDS * costs.usable_sites() {
                let lists = lists.par_iter().with_min_len(LEAST_CLIENTS_PER_JOB);
                Cow::Owned(lists.map(|list| filtered(list, &allowed)).collect())
            } else {
                allowed = statuses
                    .iter()
                    .map(|&status| status != SiteStatus::Closed)
                    .collect();
                lists.into()
            };
        let columns = Columns::new(allowed.len(), lists.len(), |client| lists[client].entries());
        Self {
            rule,
            lists,
            fallbacks,
            columns,
            allowed,
            statuses,
        }
    }

    pub fn sites(&self) -> usize {
        self.allowed.len()
    }

    pub fn entries(&self) -> usize {
        self.columns.entries()
    }

    pub fn allowed_sites(&self) -> impl Iterator<Item = usize> {
        (0..self.sites()).filter(|&site| self.allowed[site])
    }

    pub fn must_open(&self, site: usize) -> bool {
        self.statuses[site] == SiteStatus::Open
    }
}

fn filtered(list: &NearList, allowed: &[bool]) -> NearList {
    let kept = list
        .entries
        .iter()
        .filter(|near| allowed[near.site as usize]);
    NearList {
        entries: kept.copied().collect(),
        beyond: list.beyond,
    }
}

/// What each client pays when no site of its list is open.
///
/// Usually some other site serves it, at no less than the end of its list. But a client that only a few
/// sites may serve is left out when they are all shut. It then pays a penalty that no saving makes up for.
fn fallbacks(costs: &ServiceCosts, rule: Rule<'_>, lists: &[NearList]) -> Vec<f64> {
    let worst_service: f64 = lists.iter().map(NearList::horizon).sum();
    let fallback = |list: &NearList| {
        let can_be_left_out = list.is_complete() && list.entries.len() != costs.usable_sites();
        if !can_be_left_out {
            return list.horizon();
        }
        let cost_to_reach = rule.cost_to_reach(list, worst_service);
        if cost_to_reach > 0.0 {
            PENALTY_FACTOR * cost_to_reach
        } else {
            // Reaching it is free, so any positive penalty will do.
            worst_service.max(1.0)
        }
    };
    lists.iter().map(fallback).collect()
}
