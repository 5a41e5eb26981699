use std::borrow::Cow;

use crate::columns::Columns;
use crate::{NearList, Rule, ServiceCosts, SiteStatus};

/// The problem as the search sees it: each client has a short list of sites, and a fallback cost that
/// it pays when none of them is open. The fallback never exceeds the true cost.
pub(crate) struct Space<'a> {
    pub(super) rule: Rule<'a>,
    pub(super) lists: Cow<'a, [NearList]>,
    pub(super) fallbacks: Vec<f64>,
    pub(super) columns: Columns,
    pub(super) allowed: Vec<bool>,
    statuses: &'a [SiteStatus],
}

impl<'a> Space<'a> {
    /// Keeps the `allowed` sites of `lists`.
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        lists: &'a [NearList],
        mut allowed: Vec<bool>,
    ) -> Self {
        let (statuses, fallbacks) = (costs.statuses(), fallbacks(costs, rule, lists));
        // Filtering copies the lists, which pays only if it shortens them a lot.
        let lists: Cow<'a, [NearList]> =
            if 3 * allowed.iter().filter(|&&allowed| allowed).count() < 2 * allowed.len() {
                let kept = |list: &NearList| {
                    list.entries
                        .iter()
                        .copied()
                        .filter(|near| allowed[near.site as usize])
                        .collect()
                };
                lists
                    .iter()
                    .map(|list| NearList {
                        entries: kept(list),
                        beyond: list.beyond,
                    })
                    .collect()
            } else {
                allowed = statuses
                    .iter()
                    .map(|&status| status != SiteStatus::Closed)
                    .collect();
                lists.into()
            };
        let columns = Columns::new(allowed.len(), lists.iter().map(NearList::entries));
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

    pub fn allows(&self, site: usize) -> bool {
        self.allowed[site]
    }

    pub fn must_open(&self, site: usize) -> bool {
        self.statuses[site] == SiteStatus::Open
    }
}

/// A client whose few sites are all shut cannot be served. Its fallback is then a penalty that no saving
/// makes up for.
fn fallbacks(costs: &ServiceCosts, rule: Rule<'_>, lists: &[NearList]) -> Vec<f64> {
    let dearest = |list: &NearList| {
        list.entries
            .last()
            .filter(|_| list.is_complete())
            .map_or(list.beyond, |near| near.cost)
    };
    let all_service: f64 = lists.iter().map(dearest).sum();
    let fallback = |list: &NearList| {
        if !list.is_complete() || list.entries.len() == costs.usable_sites() {
            return dearest(list);
        }
        let alone = list
            .entries
            .iter()
            .map(|near| near.cost + rule.price(near.site as usize));
        let remedy = if rule.fixes_count() {
            all_service
        } else {
            alone.fold(f64::INFINITY, f64::min).max(dearest(list))
        };
        if remedy > 0.0 {
            2.0 * remedy
        } else {
            all_service.max(1.0)
        }
    };
    lists.iter().map(fallback).collect()
}
