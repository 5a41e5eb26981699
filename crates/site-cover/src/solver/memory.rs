use std::sync::Arc;

use rand::RngExt;
use rustc_hash::FxHashMap;
use solve_core::{Random, random_stream};

use crate::reach::Reach;
use crate::search::{Weighting, columns_like};
use crate::table::Table;

/// What the search on one table passes on to that on the next.
pub(super) struct Memory {
    /// In ascending order.
    pub clients: Vec<usize>,
    /// Where the search starts.
    pub sites: Vec<usize>,
    weights: FxHashMap<usize, f64>,
    random: Random,
}

impl Memory {
    pub fn new(random: Random) -> Self {
        Self {
            clients: Vec::new(),
            sites: Vec::new(),
            weights: FxHashMap::default(),
            random,
        }
    }

    pub fn add_clients(&mut self, added: impl Iterator<Item = usize>) {
        self.clients.extend(added);
        self.clients.sort_unstable();
        self.clients.dedup();
    }

    /// A search on a reduced `table`, which goes on where the last one has ended.
    pub fn search(&mut self, reach: &Reach<'_>, table: Arc<Table>) -> Weighting {
        let start = columns_like(reach.instance, &table, &self.sites);
        let random = random_stream(self.random.random(), 0);
        let weight = |client| self.weights.get(&client).copied().unwrap_or(1.0);
        Weighting::new(table, &start, weight, random)
    }

    pub fn remember(&mut self, search: &Weighting) {
        self.weights.extend(search.weights());
        self.sites = search.sites();
    }
}
