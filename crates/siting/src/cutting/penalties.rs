//! A plan's cost as the Lagrangian bound plus penalties.
//!
//! Let v_i be the multipliers, and N_i(t) the number of open sites that cost client i at most t. The client pays
//!
//! ```text
//! v_i − Σ_{j open} max(0, v_i − c_ij)  +  ∫_{t > v_i} [N_i(t) = 0] dt  +  ∫_{t < v_i} max(0, N_i(t) − 1) dt.
//! ```
//!
//! The first part is the relaxation's. Between two costs in the client's list, N_i counts the open sites of one set T.
//! So, with the sites' values from [`crate::bound`],
//!
//! ```text
//! cost ≥ Σ_i v_i + Σ_{j open} value_j + Σ_T (shortage_T · [none of T is open] + excess_T · (those open in T, but one)),
//! ```
//!
//! where a set's two prices add up the lengths of its intervals above and below v_i, over all clients that have it.
//! It is an equation but for the far ends of the lists, and for prices that are cut down.
//!
//! This is the radius formulation of García, Labbé and Marín, "Solving large p-median problems with a radius
//! formulation", with its objective shifted so that any set may be left out.

use std::ops::{Add, Range, Sub};

use rand::RngExt;
use rustc_hash::FxHashMap;
use solve_core::{Budget, random_stream};

use crate::bound::Bound;
use crate::{NearList, Rule, ServiceCosts, SiteStatus};

/// No price is above this many times the gap. A plan that pays one is too dear anyway, and the LP stays well scaled.
const MOST_GAPS: f64 = 4.0;

/// A site that a better plan may open.
pub(super) struct CoreSite {
    /// In the instance.
    pub number: usize,
    /// What opening it adds to the `base`.
    pub price: f64,
    pub must_open: bool,
}

/// The nearest sites of some clients.
pub(super) struct Set {
    /// In `entries`.
    members: Range<usize>,
    /// The price if none is open.
    pub shortage: f64,
    /// The price of each open one but the first.
    pub excess: f64,
}

pub(super) struct Penalties {
    pub core: Vec<CoreSite>,
    pub sets: Vec<Set>,
    /// How many sites open, if that is fixed.
    pub count: Option<usize>,
    /// What every plan pays beside the prices.
    pub base: f64,
    /// From the bound to the cost that is to be beaten.
    pub gap: f64,
    /// The clients' lists one after the other, as places in the `core`.
    entries: Vec<u32>,
}

impl Penalties {
    /// For the plans that cost less than `cost`.
    pub fn new(
        costs: &ServiceCosts,
        rule: Rule<'_>,
        lists: &[NearList],
        root: &Bound<'_>,
        cost: f64,
        budget: &Budget,
    ) -> Self {
        let multipliers = root.multipliers();
        let mut penalties = Self {
            core: Vec::new(),
            sets: Vec::new(),
            count: rule.count(),
            base: multipliers.iter().sum(),
            gap: cost - root.unrounded(),
            entries: Vec::new(),
        };
        let places = penalties.add_sites(costs, rule, root, cost);
        let mut known = KnownSets::new(penalties.core.len());
        // No penalty is negative, so those that the time leaves out only lower a cost.
        for (list, &multiplier) in lists
            .iter()
            .zip(multipliers)
            .take_while(|_| !budget.is_spent())
        {
            penalties.add_client(list, multiplier, &places, &mut known);
        }
        penalties.cut_prices_down();
        // Each figure that a better plan pays is a sum of at most this many terms, and together they are no larger
        // than the magnitude. A sum of n terms is off by at most n · ε / 2 times the sum of their sizes.
        let terms = costs.clients() + costs.sites();
        let magnitude = cost + penalties.gap + 2.0 * multipliers.iter().sum::<f64>();
        penalties.base -= terms as f64 * f64::EPSILON * magnitude;
        penalties
    }

    fn most_price(&self) -> f64 {
        MOST_GAPS * self.gap
    }

    fn cut_prices_down(&mut self) {
        let most = self.most_price();
        for set in &mut self.sets {
            set.shortage = set.shortage.min(most);
            set.excess = set.excess.min(most);
        }
    }

    /// Returns each site's place in the core.
    fn add_sites(
        &mut self,
        costs: &ServiceCosts,
        rule: Rule<'_>,
        root: &Bound<'_>,
        cost: f64,
    ) -> Vec<Option<u32>> {
        // With a fixed count, any amount may move from each site to the base. This one leaves the least.
        let shift = Some(root.displaced_value())
            .filter(|value| value.is_finite())
            .unwrap_or(0.0);
        self.base += shift * rule.count().unwrap_or(0) as f64;
        let mut places = vec![None; costs.sites()];
        for (number, is_promising) in root.promising_sites(cost).into_iter().enumerate() {
            if !is_promising {
                continue;
            }
            let must_open = costs.statuses()[number] == SiteStatus::Open;
            let whole_price = root.site_values()[number] - shift;
            let price = if must_open {
                0.0
            } else {
                whole_price.max(-self.most_price())
            };
            // What is cut from a price is charged in any case: the site must open, or the cut is a gain.
            self.base += whole_price - price;
            places[number] = Some(self.core.len() as u32);
            self.core.push(CoreSite {
                number,
                price,
                must_open,
            });
        }
        places
    }

    fn add_client(
        &mut self,
        list: &NearList,
        multiplier: f64,
        places: &[Option<u32>],
        known: &mut KnownSets,
    ) {
        // No site outside the list costs less than this. Leaving out the penalties beyond only lowers a cost.
        let horizon = list.beyond.min(multiplier + self.most_price());
        let mut near = list
            .below(horizon)
            .filter_map(|near| Some((places[near.site as usize]?, near.cost)))
            .peekable();
        let least = near.peek().map_or(horizon, |&(_, cost)| cost);
        self.base += (least - multiplier).max(0.0);

        let first = self.entries.len();
        let mut key = 0;
        while let Some((site, low)) = near.next() {
            self.entries.push(site);
            key ^= known.site_keys[site as usize];
            let high = near.peek().map_or(horizon, |&(_, cost)| cost);
            if high == low {
                continue;
            }
            let set = Set {
                members: first..self.entries.len(),
                shortage: (high - low.max(multiplier)).max(0.0),
                excess: (high.min(multiplier) - low).max(0.0),
            };
            known.merge(key, set, &mut self.sets);
        }
    }

    /// Takes the sites that are `closed` out of all sets, and merges those that are then the same. Returns each set's
    /// new number. One that is left empty has none, and its shortage is paid in any case.
    pub fn remove(&mut self, closed: impl Fn(u32) -> bool) -> Vec<Option<usize>> {
        let mut known = KnownSets::new(self.core.len());
        // For each old place among the entries: how many before it are kept, and their key.
        let mut kept_before = vec![(0, 0)];
        let mut kept = Vec::new();
        let mut key = 0;
        for &site in &self.entries {
            if !closed(site) {
                kept.push(site);
                key ^= known.site_keys[site as usize];
            }
            kept_before.push((kept.len(), key));
        }
        self.entries = kept;

        let mut numbers = Vec::new();
        for set in std::mem::take(&mut self.sets) {
            let (start, start_key) = kept_before[set.members.start];
            let (end, end_key) = kept_before[set.members.end];
            if start == end {
                self.base += set.shortage;
                numbers.push(None);
            } else {
                let set = Set {
                    members: start..end,
                    ..set
                };
                numbers.push(Some(known.merge(start_key ^ end_key, set, &mut self.sets)));
            }
        }
        self.cut_prices_down();
        numbers
    }

    /// As places in the core.
    pub fn members(&self, set: usize) -> &[u32] {
        &self.entries[self.sets[set].members.clone()]
    }

    pub fn entries(&self) -> usize {
        self.entries.len()
    }

    /// For each set, the sum of its members' `values`.
    pub fn sums<T: Copy + Default + Add<Output = T> + Sub<Output = T>>(
        &self,
        values: &[T],
    ) -> Vec<T> {
        let mut running = Vec::with_capacity(self.entries.len() + 1);
        let mut sum = T::default();
        running.push(sum);
        running.extend(self.entries.iter().map(|&site| {
            sum = sum + values[site as usize];
            sum
        }));
        let of_set = |set: &Set| running[set.members.end] - running[set.members.start];
        self.sets.iter().map(of_set).collect()
    }
}

/// Finds a set by its members, in any order. Two sets have the same key with a chance of 2⁻¹²⁸.
struct KnownSets {
    site_keys: Vec<u128>,
    numbers: FxHashMap<u128, usize>,
}

impl KnownSets {
    fn new(sites: usize) -> Self {
        let mut random = random_stream(0, 0);
        Self {
            site_keys: (0..sites).map(|_| random.random()).collect(),
            numbers: FxHashMap::default(),
        }
    }

    /// Adds the set to the `sets`, or its prices to the one with its key. Returns its number there.
    fn merge(&mut self, key: u128, set: Set, sets: &mut Vec<Set>) -> usize {
        let number = *self.numbers.entry(key).or_insert(sets.len());
        match sets.get_mut(number) {
            Some(same) => {
                same.shortage += set.shortage;
                same.excess += set.excess;
            }
            None => sets.push(set),
        }
        number
    }
}
