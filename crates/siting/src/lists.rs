use rayon::prelude::*;
use solve_core::Budget;

use crate::ServiceCosts;

/// The entries that all lists together may hold. Past it lists stop growing: bounds stay valid, but
/// get weaker.
const MOST_ENTRIES: usize = 44_000_000;
/// Fewer lists than this are not worth handing to another thread.
const LEAST_LISTS_PER_JOB: usize = 64;
/// The same for lists that are only read.
pub(crate) const LEAST_CLIENTS_PER_JOB: usize = 1024;
/// A list grows by half and by this many entries, so that a short one is not rebuilt again and again.
const EXTRA_GROWTH: usize = 8;

/// A site and what it costs some client.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, packed(4))]
pub struct Near {
    /// The site.
    pub site: u32,
    /// The weighted distance.
    pub cost: f64,
}

/// A client's nearest sites, and the least that any other site costs it.
#[derive(Clone, Debug, Default)]
pub struct NearList {
    pub(crate) entries: Box<[Near]>,
    /// No site outside the list costs less than this. It is infinite for a complete list.
    pub(crate) beyond: f64,
}

impl NearList {
    /// Lists the `len` nearest sites that may serve `client`, or all of them. An unknown client's list is empty.
    pub(crate) fn new(costs: &ServiceCosts, client: usize, len: usize) -> Self {
        let Some(weight) = costs.weights().get(client) else {
            return Self::default();
        };
        let nearest = costs.nearest(client, len.saturating_add(1));
        let entries = nearest.iter().take(len).map(|&(distance, site)| Near {
            site: site as u32,
            cost: weight * distance,
        });
        Self {
            entries: entries.collect(),
            beyond: nearest
                .get(len)
                .map_or(f64::INFINITY, |&(distance, _)| weight * distance),
        }
    }

    /// A list of `len` sites for each client. Those not reached before the budget is spent are empty.
    pub fn for_all(costs: &ServiceCosts, len: usize, budget: &Budget) -> Vec<Self> {
        // A client without weight is content with any site, but only a complete list shows which it may use.
        let len = |client: usize| {
            if costs.forbids_pairs() && costs.weights()[client] == 0.0 {
                usize::MAX
            } else {
                len
            }
        };
        let list = |client| {
            if budget.is_spent() {
                Self::default()
            } else {
                Self::new(costs, client, len(client))
            }
        };
        (0..costs.clients())
            .into_par_iter()
            .with_min_len(LEAST_LISTS_PER_JOB)
            .map(list)
            .collect()
    }

    /// Lengthens by half each client's list that is `too_short`, and returns how many grew.
    pub(crate) fn widen(
        lists: &mut [Self],
        costs: &ServiceCosts,
        budget: &Budget,
        too_short: impl Fn(usize, &Self) -> bool + Sync,
    ) -> usize {
        let should_grow = |(client, list): (usize, &Self)| {
            let has_weight = costs
                .weights()
                .get(client)
                .is_some_and(|&weight| weight > 0.0);
            has_weight && !list.is_complete() && too_short(client, list)
        };
        let all = lists.par_iter().with_min_len(LEAST_CLIENTS_PER_JOB);
        let should_grow: Vec<bool> = all.enumerate().map(should_grow).collect();
        let mut entries: usize = lists.iter().map(|list| list.entries.len()).sum();
        let mut growing = Vec::new();
        for (client, list) in lists.iter_mut().enumerate() {
            if should_grow[client] {
                entries += list.widened_len() - list.entries.len();
                if entries > MOST_ENTRIES {
                    break;
                }
                growing.push((client, list));
            }
        }
        growing
            .into_par_iter()
            .with_min_len(LEAST_LISTS_PER_JOB)
            .filter(|_| !budget.is_spent())
            .map(|(client, list)| *list = Self::new(costs, client, list.widened_len()))
            .count()
    }

    fn widened_len(&self) -> usize {
        self.entries.len() * 3 / 2 + EXTRA_GROWTH
    }

    /// The listed sites, nearest first.
    pub fn entries(&self) -> &[Near] {
        &self.entries
    }

    /// Whether every site that may serve the client is listed.
    pub(crate) fn is_complete(&self) -> bool {
        self.beyond == f64::INFINITY
    }

    /// The cost up to which the list knows the client's sites: its dearest if it is complete, and otherwise
    /// `beyond`.
    pub(crate) fn horizon(&self) -> f64 {
        match self.entries.last() {
            Some(dearest) if self.is_complete() => dearest.cost,
            _ => self.beyond,
        }
    }

    /// The listed sites that cost less than `limit`.
    #[inline]
    pub(crate) fn below(&self, limit: f64) -> impl Iterator<Item = Near> {
        self.entries
            .iter()
            .copied()
            .take_while(move |near| near.cost < limit)
    }
}
