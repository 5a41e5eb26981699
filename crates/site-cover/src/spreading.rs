//! Adds sites where clients are worst off.

use rayon::prelude::*;
use solve_core::Budget;

use crate::{Instance, SiteStatus};

/// Where sites are added in batches, a batch serves the clients with this part of the highest need.
const BATCH_NEED: f64 = 0.7;

/// The nearest of some sites to a client.
#[derive(Clone, Copy)]
struct Nearest {
    site: usize,
    distance: f64,
}

impl Nearest {
    /// The client may use none of them.
    const NONE: Self = Self {
        site: 0,
        distance: f64::INFINITY,
    };
}

/// A site that would bring a client nearer, and that client's need.
#[derive(Clone, Copy)]
struct Candidate {
    site: usize,
    need: f64,
}

/// How far each client is from the open sites, and how far from the nearest that could open.
pub(crate) struct Spreading<'a> {
    instance: &'a Instance,
    pub open: Vec<usize>,
    is_open: Vec<bool>,
    /// For each client, among the open sites and among all that are not closed.
    served: Vec<Nearest>,
    best: Vec<Nearest>,
}

impl<'a> Spreading<'a> {
    pub fn new(instance: &'a Instance, open: &[usize]) -> Self {
        let best = |client| match instance.nearest_site(client) {
            Some((site, distance)) => Nearest { site, distance },
            None => Nearest::NONE,
        };
        let clients = (0..instance.clients()).into_par_iter();
        let mut spreading = Self {
            instance,
            open: Vec::new(),
            is_open: vec![false; instance.sites()],
            served: vec![Nearest::NONE; instance.clients()],
            best: clients.map(best).collect(),
        };
        spreading.add(open);
        spreading
    }

    /// No solution's longest way is shorter than any client's way to its nearest site.
    pub fn least_radius(&self) -> f64 {
        self.best
            .iter()
            .map(|best| best.distance)
            .fold(0.0, f64::max)
    }

    /// Opens the nearest site of the client with the highest `need`, which takes its distance, until `count` are
    /// open. Once the budget is spent, it does so for the neediest client of each of several sites at once.
    pub fn fill_up(&mut self, count: usize, need: impl Fn(usize, f64) -> f64, budget: &Budget) {
        while self.open.len() < count {
            let neediest = self.neediest(&need);
            let highest = neediest.first().map_or(0.0, |first| first.need);
            let batch = if budget.is_spent() {
                count - self.open.len()
            } else {
                1
            };
            let needy = neediest
                .into_iter()
                .take(batch)
                .filter(|candidate| candidate.need >= BATCH_NEED * highest);
            let mut sites: Vec<usize> = needy.map(|candidate| candidate.site).collect();
            if sites.is_empty() {
                sites = self.instance.sites_with(SiteStatus::Candidate);
                sites.retain(|&site| !self.is_open[site]);
                sites.truncate(count - self.open.len());
            }
            self.add(&sites);
        }
    }

    /// For each open site, the candidate of its neediest client that could be nearer. The neediest come first.
    fn neediest(&self, need: impl Fn(usize, f64) -> f64) -> Vec<Candidate> {
        let mut by_site: Vec<Option<Candidate>> = vec![None; self.instance.sites()];
        for (client, (served, best)) in self.served.iter().zip(&self.best).enumerate() {
            if best.distance < served.distance {
                let need = need(client, served.distance);
                let known = &mut by_site[served.site];
                if known.is_none_or(|known| need > known.need) {
                    *known = Some(Candidate {
                        site: best.site,
                        need,
                    });
                }
            }
        }
        let mut neediest: Vec<Candidate> = by_site.into_iter().flatten().collect();
        neediest.sort_by(|left, right| right.need.total_cmp(&left.need));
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
                let Some(site) = nearest(client) else {
                    return;
                };
                let distance = distances.between(client, site);
                if distance < served.distance {
                    *served = Nearest { site, distance };
                }
            });
    }
}
