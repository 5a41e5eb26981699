//! Adds sites where clients are worst off.

use rayon::prelude::*;
use solve_core::Budget;

use crate::{Instance, SiteStatus};

/// Where sites are added in batches, a batch serves the clients with this part of the highest need.
const BATCH_NEED: f64 = 0.7;

/// How far each client is from the open sites, and how far from the nearest that could open.
pub(crate) struct Spreading<'a> {
    instance: &'a Instance,
    pub open: Vec<usize>,
    is_open: Vec<bool>,
    /// For each client, the nearest open site and its distance.
    served: Vec<(usize, f64)>,
    best: Vec<(usize, f64)>,
}

impl<'a> Spreading<'a> {
    pub fn new(instance: &'a Instance, open: &[usize]) -> Self {
        let unserved = (0, f64::INFINITY);
        let clients = (0..instance.clients()).into_par_iter();
        let mut spreading = Self {
            instance,
            open: Vec::new(),
            is_open: vec![false; instance.sites()],
            served: vec![unserved; instance.clients()],
            best: clients
                .map(|client| instance.nearest_site(client).unwrap_or(unserved))
                .collect(),
        };
        spreading.add(open);
        spreading
    }

    /// No solution's longest way is shorter than any client's way to its nearest site.
    pub fn least_radius(&self) -> f64 {
        self.best
            .iter()
            .map(|&(_, distance)| distance)
            .fold(0.0, f64::max)
    }

    /// Opens the nearest site of the client with the highest `need`, which takes its distance, until `count` are
    /// open. Once the budget is spent, it does so for the neediest client of each of several sites at once.
    pub fn fill_up(&mut self, count: usize, need: impl Fn(usize, f64) -> f64, budget: &Budget) {
        while self.open.len() < count {
            let neediest = self.neediest(&need);
            let highest = neediest.first().map_or(0.0, |&(need, _)| need);
            let batch = if budget.is_spent() {
                count - self.open.len()
            } else {
                1
            };
            let needy = neediest
                .into_iter()
                .take(batch)
                .filter(|&(need, _)| need >= BATCH_NEED * highest);
            let mut sites: Vec<usize> = needy.map(|(_, site)| site).collect();
            if sites.is_empty() {
                sites = self.instance.sites_with(SiteStatus::Candidate);
                sites.retain(|&site| !self.is_open[site]);
                sites.truncate(count - self.open.len());
            }
            self.add(&sites);
        }
    }

    /// For each open site, the need and the nearest site of its neediest client that could be nearer. The
    /// neediest come first.
    fn neediest(&self, need: impl Fn(usize, f64) -> f64) -> Vec<(f64, usize)> {
        let mut by_site: Vec<Option<(f64, usize)>> = vec![None; self.instance.sites()];
        for (client, &(site, distance)) in self.served.iter().enumerate() {
            let (best_site, least) = self.best[client];
            if least < distance
                && by_site[site].is_none_or(|(most, _)| need(client, distance) > most)
            {
                by_site[site] = Some((need(client, distance), best_site));
            }
        }
        let mut neediest: Vec<(f64, usize)> = by_site.into_iter().flatten().collect();
        neediest.sort_by(|left, right| right.0.total_cmp(&left.0));
        neediest
    }

    fn add(&mut self, sites: &[usize]) {
        let before = self.open.len();
        for &site in sites {
            if !std::mem::replace(&mut self.is_open[site], true) {
                self.open.push(site);
            }
        }
        let distances = self.instance.service_costs().distances();
        let nearest = distances.nearest_among(&self.open[before..]);
        self.served
            .par_iter_mut()
            .enumerate()
            .for_each(|(client, served)| {
                if let Some(site) = nearest(client)
                    && distances.between(client, site) < served.1
                {
                    *served = (site, distances.between(client, site));
                }
            });
    }
}
