//! Small instances as plain tables, and their optima by methods that share nothing with the solver.
#![allow(dead_code)]

use cflp_lagrange::{Instance, ServiceCosts, SiteStatus, Solution, Sourcing};
use rand::RngExt;
use solve_core::{Random, random_stream};

/// Demands and capacities are whole, so that the oracles need no tolerance.
#[derive(Clone, Debug)]
pub struct Table {
    /// By site and client, with infinity for a pair that may not be used.
    pub costs: Vec<Vec<f64>>,
    pub statuses: Vec<SiteStatus>,
    pub prices: Vec<f64>,
    pub capacities: Vec<u32>,
    pub demands: Vec<u32>,
    pub count: Option<usize>,
    /// The instance's demands and capacities are these times the unit.
    pub unit: f64,
}

impl Table {
    /// The seed decides on missing pairs, statuses, a fixed count, whole costs and exact fits.
    pub fn random(seed: u64, sites: usize, clients: usize) -> Self {
        let random = &mut random_stream(seed, 0);
        let missing_chance = [0.0, 0.0, 0.3][random.random_range(0..3)];
        let has_statuses = random.random_bool(0.3);
        let cost_unit = [1.0, 0.37][random.random_range(0..2)];
        let dearest = [1, 10, 60, 400][random.random_range(0..4)];
        let amount =
            |random: &mut Random, end: u32| cost_unit * f64::from(random.random_range(0..end));

        let cost = |random: &mut Random| {
            if random.random_bool(missing_chance) {
                f64::INFINITY
            } else {
                amount(random, 40)
            }
        };
        let status = |random: &mut Random| match random.random_range(0..6) {
            0 if has_statuses => SiteStatus::Open,
            1 if has_statuses => SiteStatus::Closed,
            _ => SiteStatus::Candidate,
        };
        let demands: Vec<u32> = (0..clients).map(|_| random.random_range(0..12)).collect();
        Self {
            costs: (0..sites)
                .map(|_| (0..clients).map(|_| cost(random)).collect())
                .collect(),
            statuses: (0..sites).map(|_| status(random)).collect(),
            prices: (0..sites).map(|_| amount(random, dearest)).collect(),
            capacities: capacities(random, sites, &demands),
            demands,
            count: random
                .random_bool(0.3)
                .then(|| random.random_range(sites.div_ceil(2)..=sites)),
            unit: [1.0, 0.1, 1e6][random.random_range(0..3)],
        }
    }

    pub fn instance(&self, sourcing: Sourcing) -> Instance {
        let mut pairs = Vec::new();
        for (site, row) in self.costs.iter().enumerate() {
            let allowed = row.iter().enumerate().filter(|(_, cost)| cost.is_finite());
            pairs.extend(allowed.map(|(client, &cost)| (site, client, cost)));
        }
        let costs = ServiceCosts::from_pairs(self.sites(), self.demands.len(), pairs)
            .and_then(|costs| costs.with_statuses(self.statuses.clone()))
            .unwrap();
        let scaled = |amounts: &[u32]| {
            amounts
                .iter()
                .map(|&it| self.unit * f64::from(it))
                .collect()
        };
        let instance = Instance::new(
            self.prices.clone(),
            scaled(&self.capacities),
            scaled(&self.demands),
            costs,
        );
        let instance = instance.unwrap().with_sourcing(sourcing);
        match self.count {
            Some(count) => instance.with_count(count).unwrap(),
            None => instance,
        }
    }

    fn sites(&self) -> usize {
        self.prices.len()
    }

    /// The least cost over every set of sites, or infinity.
    pub fn optimum(&self, sourcing: Sourcing) -> f64 {
        let mut least = f64::INFINITY;
        for set in 1_usize..1 << self.sites() {
            let open: Vec<usize> = (0..self.sites())
                .filter(|site| set >> site & 1 == 1)
                .collect();
            if self.allows(&open) {
                let prices: f64 = open.iter().map(|&site| self.prices[site]).sum();
                let service = match sourcing {
                    Sourcing::Split => self.cheapest_flow(&open),
                    _ => self.cheapest_assignment(&open, 0, &mut self.capacities.clone()),
                };
                least = least.min(prices + service);
            }
        }
        least
    }

    fn allows(&self, open: &[usize]) -> bool {
        let keeps_status = |(site, status): (usize, &SiteStatus)| match status {
            SiteStatus::Open => open.contains(&site),
            SiteStatus::Closed => !open.contains(&site),
            _ => true,
        };
        self.count.is_none_or(|count| count == open.len())
            && self.statuses.iter().enumerate().all(keeps_status)
    }

    /// Tries every site for `client`, and so on for those after it.
    fn cheapest_assignment(&self, open: &[usize], client: usize, spare: &mut [u32]) -> f64 {
        let Some(&demand) = self.demands.get(client) else {
            return 0.0;
        };
        let mut least = f64::INFINITY;
        for &site in open {
            if demand <= spare[site] && self.costs[site][client].is_finite() {
                spare[site] -= demand;
                let others = self.cheapest_assignment(open, client + 1, spare);
                least = least.min(self.costs[site][client] + others);
                spare[site] += demand;
            }
        }
        least
    }

    /// Sends one unit after another along the cheapest chain of moves, which Bellman and Ford's method finds.
    fn cheapest_flow(&self, open: &[usize]) -> f64 {
        let unit_cost = |place: usize, client: usize| {
            self.costs[open[place]][client] / f64::from(self.demands[client])
        };
        let places = 0..open.len();
        // For each open site, the client of each unit that it serves.
        let mut units: Vec<Vec<usize>> = vec![Vec::new(); open.len()];
        let mut total = 0.0;
        for (client, &demand) in self.demands.iter().enumerate() {
            if demand == 0 {
                total += open
                    .iter()
                    .map(|&site| self.costs[site][client])
                    .fold(f64::INFINITY, f64::min);
            }
            for _ in 0..demand {
                let mut lengths: Vec<f64> = places
                    .clone()
                    .map(|place| unit_cost(place, client))
                    .collect();
                let mut last_move = vec![None; open.len()];
                for _ in places.clone() {
                    for from in places.clone() {
                        for (at, &moved) in units[from].iter().enumerate() {
                            for to in places.clone() {
                                let length =
                                    lengths[from] - unit_cost(from, moved) + unit_cost(to, moved);
                                if length < lengths[to] - 1e-11 {
                                    lengths[to] = length;
                                    last_move[to] = Some((from, at));
                                }
                            }
                        }
                    }
                }
                let has_room =
                    |&place: &usize| units[place].len() < self.capacities[open[place]] as usize;
                let with_room = places.clone().filter(has_room);
                let nearest =
                    with_room.min_by(|&left, &right| lengths[left].total_cmp(&lengths[right]));
                let Some(mut place) = nearest.filter(|&place| lengths[place].is_finite()) else {
                    return f64::INFINITY;
                };
                total += lengths[place];
                while let Some((from, at)) = last_move[place] {
                    let moved = units[from].remove(at);
                    units[place].push(moved);
                    place = from;
                }
                units[place].push(client);
            }
        }
        total
    }

    /// The cost of a solution, which has to keep every rule.
    pub fn verified_cost(&self, solution: &Solution, sourcing: Sourcing) -> f64 {
        assert!(self.allows(solution.open()));
        let mut cost: f64 = solution.open().iter().map(|&site| self.prices[site]).sum();
        let mut served = vec![0.0; self.demands.len()];
        let mut loads = vec![0.0; self.sites()];
        for share in solution.shares() {
            assert!(solution.open().contains(&share.site));
            assert!(share.fraction == 1.0 || (share.fraction > 0.0 && sourcing == Sourcing::Split));
            cost += share.fraction * self.costs[share.site][share.client];
            served[share.client] += share.fraction;
            loads[share.site] += share.fraction * f64::from(self.demands[share.client]);
        }
        assert!(served.iter().all(|part| (part - 1.0).abs() < 1e-9));
        assert!(
            loads
                .iter()
                .zip(&self.capacities)
                .all(|(&load, &capacity)| load < f64::from(capacity) + 1e-7)
        );
        cost
    }
}

/// Either random, or the very loads of a random assignment, which leaves no room to spare.
fn capacities(random: &mut Random, sites: usize, demands: &[u32]) -> Vec<u32> {
    if random.random_bool(0.3) {
        let mut loads = vec![0; sites];
        for demand in demands {
            loads[random.random_range(0..sites)] += demand;
        }
        return loads;
    }
    let even_share = demands.iter().sum::<u32>().div_ceil(sites as u32);
    (0..sites)
        .map(|_| random.random_range(even_share / 2..=4 * even_share))
        .collect()
}
