//! The solver's parts, each alone, against brute force. Together one would hide another's fault.

mod bound;
mod search;
mod tree;

use rand::RngExt;
use solve_core::{Budget, Options, Random, random_stream};

use super::{Clusters, Problem, Sourcing, forbidden_pair_cost};
use crate::{Rule, ServiceCosts, SiteStatus};

/// An instance with opening costs. All its numbers are quarters, so their sums are exact.
#[derive(Default)]
struct Priced {
    /// The site, the client and the cost of each pair that may be used.
    pairs: Vec<(usize, usize, f64)>,
    statuses: Vec<SiteStatus>,
    prices: Vec<f64>,
    capacities: Vec<f64>,
    demands: Vec<f64>,
}

/// A solution that brute force has found.
#[derive(Clone)]
struct Found {
    cost: f64,
    open: Vec<usize>,
    assignment: Vec<usize>,
}

impl Found {
    fn clusters(&self) -> Clusters {
        Clusters::from_plan(&crate::Plan::new(
            self.open.clone(),
            self.assignment.clone(),
        ))
    }
}

impl Priced {
    /// Every other instance has statuses and forbidden pairs, and every third has whole costs.
    fn random(seed: u64, sites: usize, clients: usize) -> Self {
        let random = &mut random_stream(seed, 0);
        let is_restricted = seed % 2 == 1;
        let unit = if seed.is_multiple_of(3) { 1.0 } else { 0.25 };
        let amount =
            |random: &mut Random, most: u32| unit * f64::from(random.random_range(0..most));
        let most_price = [5, 40, 200][random.random_range(0..3)];

        let mut priced = Self::default();
        for site in 0..sites {
            priced.statuses.push(match random.random_range(0..8) {
                0 if is_restricted => SiteStatus::Open,
                1 if is_restricted => SiteStatus::Closed,
                _ => SiteStatus::Candidate,
            });
            priced.prices.push(amount(random, most_price));
            priced.capacities.push(4.0 * unit + amount(random, 14));
            for client in 0..clients {
                if !is_restricted || random.random_bool(0.8) {
                    priced.pairs.push((site, client, amount(random, 30)));
                }
            }
        }
        priced.demands = (0..clients).map(|_| amount(random, 8)).collect();
        priced
    }

    /// Adds `other` as a district of its own, which shares no pair with the rest.
    fn append(&mut self, other: Self) {
        let sites = self.prices.len();
        let clients = self.demands.len();
        for (site, client, cost) in other.pairs {
            self.pairs.push((sites + site, clients + client, cost));
        }
        self.statuses.extend(other.statuses);
        self.prices.extend(other.prices);
        self.capacities.extend(other.capacities);
        self.demands.extend(other.demands);
    }

    fn service_costs(&self) -> ServiceCosts {
        ServiceCosts::from_pairs(self.prices.len(), self.demands.len(), self.pairs.clone())
            .and_then(|costs| costs.with_statuses(self.statuses.clone()))
            .unwrap()
    }

    fn problem<'a>(&'a self, service_costs: &'a ServiceCosts) -> Problem<'a> {
        let rule = Rule::Prices(&self.prices);
        Problem {
            service_costs,
            demands: &self.demands,
            capacities: Some(&self.capacities),
            rule,
            sourcing: Sourcing::Single,
            forbidden_pair_cost: forbidden_pair_cost(service_costs, rule),
        }
    }

    /// Every feasible solution that opens no site in vain, the cheapest first.
    fn brute_force(&self) -> Vec<Found> {
        let costs = self.service_costs();
        let sites = self.prices.len();
        let clients = self.demands.len() as u32;
        let mut all = Vec::new();
        for number in 0..sites.pow(clients) {
            let assignment: Vec<usize> = (0..clients)
                .map(|client| number / sites.pow(client) % sites)
                .collect();
            let opens = |site: &usize| {
                self.statuses[*site] == SiteStatus::Open || assignment.contains(site)
            };
            let open: Vec<usize> = (0..sites).filter(opens).collect();
            if let Some(cost) = self.check(&costs, &open, &assignment) {
                all.push(Found {
                    cost,
                    open,
                    assignment,
                });
            }
        }
        all.sort_by(|left, right| left.cost.total_cmp(&right.cost));
        all
    }

    /// A solution's cost, if it is feasible.
    fn check(&self, costs: &ServiceCosts, open: &[usize], assignment: &[usize]) -> Option<f64> {
        let mut cost: f64 = open.iter().map(|&site| self.prices[site]).sum();
        let mut spare = self.capacities.clone();
        for (client, &site) in assignment.iter().enumerate() {
            cost += costs.cost(site, client);
            spare[site] -= self.demands[client];
        }
        let keeps_status = |(site, status): (usize, &SiteStatus)| {
            let times_open = open.iter().filter(|&&other| other == site).count();
            status.openness().contains(&(times_open as f64))
        };
        let is_feasible = cost.is_finite()
            && spare.iter().all(|&spare| spare >= 0.0)
            && self.statuses.iter().enumerate().all(keeps_status);
        is_feasible.then_some(cost)
    }
}

fn budget() -> Budget {
    Budget::start(&Options::default().iterations(1))
}

/// Small feasible instances, each with its seed and all its solutions.
fn solved(sites: usize, clients: usize) -> impl Iterator<Item = (u64, Priced, Vec<Found>)> {
    (0..).filter_map(move |seed| {
        let priced = Priced::random(seed, sites, clients);
        let solutions = priced.brute_force();
        (!solutions.is_empty()).then_some((seed, priced, solutions))
    })
}
