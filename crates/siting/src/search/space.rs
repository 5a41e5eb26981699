use std::borrow::Cow;

use crate::columns::Columns;
use crate::{NearList, Rule};

/// The problem as the search sees it: each client has a short list of sites, and a fallback cost that
/// it pays when none of them is open. The fallback never exceeds the true cost.
pub(crate) struct Space<'a> {
    pub(super) rule: Rule<'a>,
    pub(super) lists: Cow<'a, [NearList]>,
    pub(super) fallbacks: Vec<f64>,
    pub(super) columns: Columns,
    pub(super) allowed: Vec<bool>,
}

impl<'a> Space<'a> {
    /// Keeps the `allowed` sites of `lists`.
    pub fn new(rule: Rule<'a>, lists: &'a [NearList], mut allowed: Vec<bool>) -> Self {
        let fallback =
            |list: &NearList| list.entries.last().filter(|_| list.is_complete()).map_or(list.beyond, |near| near.cost);
        let fallbacks = lists.iter().map(fallback).collect();
        // Filtering copies the lists, which pays only if it shortens them a lot.
        let lists: Cow<'a, [NearList]> = if 3 * allowed.iter().filter(|&&allowed| allowed).count() < 2 * allowed.len() {
            let kept =
                |list: &NearList| list.entries.iter().copied().filter(|near| allowed[near.site as usize]).collect();
            lists.iter().map(|list| NearList { entries: kept(list), beyond: list.beyond }).collect()
        } else {
            allowed.fill(true);
            lists.into()
        };
        let columns = Columns::new(allowed.len(), lists.iter().map(NearList::entries));
        Self { rule, lists, fallbacks, columns, allowed }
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
}
