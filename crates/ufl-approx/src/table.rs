use solve_core::{Budget, Options};

use crate::{Error, Instance, Outcome, Solution};

/// The table takes 16 bytes for each pair, and the dual ascent as many again.
const MOST_PAIRS: usize = 25_000_000;

/// An instance as the papers' algorithms read it: a full table with a row for each site.
///
/// Clients of weight 0 are left out, since they count as no clients. The rest are numbered anew.
pub(crate) struct Table<'a> {
    pub instance: &'a Instance,
    pub budget: Budget,
    /// The opening costs.
    pub prices: &'a [f64],
    pub weights: Vec<f64>,
    /// Each client's number in the instance.
    pub originals: Vec<usize>,
    distances: Vec<f64>,
    costs: Vec<f64>,
}

impl<'a> Table<'a> {
    pub fn new(instance: &'a Instance, options: &Options) -> Result<Self, Error> {
        let budget = Budget::start(options);
        let service = instance.service_costs();
        if service.is_restricted() {
            return Err(Error::Restricted);
        }
        service.require_pairs_within(MOST_PAIRS)?;
        let mut originals: Vec<usize> = (0..instance.clients())
            .filter(|&client| service.weights()[client] > 0.0)
            .collect();
        let mut weights: Vec<f64> = originals
            .iter()
            .map(|&client| service.weights()[client])
            .collect();
        let row = |site| {
            originals
                .iter()
                .map(move |&client| service.distance(site, client))
        };
        let mut distances: Vec<f64> = (0..instance.sites()).flat_map(row).collect();
        if originals.is_empty() {
            // Some site must still open: one client at distance 0 from all of them says just that.
            originals = vec![0];
            weights = vec![1.0];
            distances = vec![0.0; instance.sites()];
        }
        let costs = distances
            .iter()
            .zip(weights.iter().cycle())
            .map(|(distance, weight)| distance * weight)
            .collect();
        Ok(Self {
            instance,
            budget,
            prices: instance.opening_costs(),
            weights,
            originals,
            distances,
            costs,
        })
    }

    pub fn sites(&self) -> usize {
        self.prices.len()
    }

    pub fn clients(&self) -> usize {
        self.weights.len()
    }

    /// Each client's unweighted distance from `site`.
    pub fn distances(&self, site: usize) -> &[f64] {
        &self.distances[site * self.clients()..][..self.clients()]
    }

    /// Each client's weighted distance from `site`.
    pub fn costs(&self, site: usize) -> &[f64] {
        &self.costs[site * self.clients()..][..self.clients()]
    }

    pub fn scaled_prices(&self, factor: f64) -> Vec<f64> {
        self.prices.iter().map(|price| price * factor).collect()
    }

    /// The cost if every client had a site to itself: at least the optimum, and at most n times it.
    pub fn cost_without_sharing(&self) -> f64 {
        let alone = |client: usize| {
            (0..self.sites())
                .map(|site| self.prices[site] + self.costs(site)[client])
                .fold(f64::INFINITY, f64::min)
        };
        (0..self.clients()).map(alone).sum()
    }

    /// The outcome of serving each client from the nearest of `open`.
    pub fn outcome(&self, open: Vec<usize>) -> Result<Outcome, Error> {
        Solution::nearest(self.instance, open).into_outcome(self.instance, None)
    }

    /// The solution that keeps an algorithm's own connections.
    pub fn connected(&self, open: Vec<usize>, connections: &[usize]) -> Solution {
        // The clients that are left out go to their nearest.
        let nearest = Solution::nearest(self.instance, open.clone());
        let mut assignment = nearest.assignment().to_vec();
        for (&original, &site) in self.originals.iter().zip(connections) {
            assignment[original] = site;
        }
        Solution::new(open, assignment)
    }
}
