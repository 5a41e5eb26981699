//! A flow is optimal if tolls exist that give a bound as high as its cost, which is checked here on all pairs.

use rand::RngExt;
use solve_core::{Budget, Metric, Point, Random, random_stream};

use super::{Blocked, Shipment, transport};
use crate::capacitated::{Problem, Sourcing, forbidden_pair_cost};
use crate::{Rule, ServiceCosts};

struct Town {
    costs: ServiceCosts,
    demands: Vec<f64>,
    capacities: Vec<f64>,
}

impl Town {
    /// Points on a grid, so that costs tie. The sites are `fullness` full in total.
    fn random(random: &mut Random, sites: usize, clients: usize, fullness: f64) -> Self {
        let mut coordinate = || f64::from(random.random_range(0..30));
        let mut points =
            |count| Vec::from_iter((0..count).map(|_| Point::planar(coordinate(), coordinate())));
        let costs =
            ServiceCosts::from_points(Metric::Euclidean, points(sites), points(clients)).unwrap();
        let mut amounts = |count, least| {
            Vec::from_iter((0..count).map(|_| f64::from(random.random_range(least..9))))
        };
        let demands = amounts(clients, 0);
        let sizes = amounts(sites, 1);
        let scale = demands.iter().sum::<f64>() / sizes.iter().sum::<f64>() / fullness;
        Self {
            costs: costs.with_weights(amounts(clients, 0)).unwrap(),
            demands,
            capacities: sizes.iter().map(|size| scale * size).collect(),
        }
    }

    fn problem(&self) -> Problem<'_> {
        let rule = Rule::Count(self.costs.sites());
        Problem {
            service_costs: &self.costs,
            demands: &self.demands,
            capacities: Some(&self.capacities),
            rule,
            sourcing: Sourcing::Split,
            forbidden_pair_cost: forbidden_pair_cost(&self.costs, rule),
        }
    }

    fn solve(&self, guess: &[f64]) -> Result<Shipment, Blocked> {
        let open = Vec::from_iter(0..self.costs.sites());
        transport(self.problem(), &open, guess, &Budget::unlimited())
    }

    fn assert_optimal(&self, shipment: &Shipment) {
        let allocation = &shipment.allocation;
        assert!(allocation.fits(self.problem()));
        assert_eq!(allocation.by_client().count(), self.demands.len());
        for shares in allocation.by_client() {
            assert!((shares.iter().map(|share| share.fraction).sum::<f64>() - 1.0).abs() < 1e-9);
        }

        let tolls = &shipment.tolls;
        assert!(tolls.iter().all(|&toll| toll >= 0.0));
        let mut bound = 0.0;
        for (client, demand) in self.demands.iter().enumerate() {
            let price = |(site, toll)| self.costs.cost(site, client) + demand * toll;
            bound += tolls
                .iter()
                .enumerate()
                .map(price)
                .fold(f64::INFINITY, f64::min);
        }
        for (toll, capacity) in tolls.iter().zip(&self.capacities) {
            bound -= toll * capacity;
        }
        let cost = allocation.service_cost(&self.costs);
        let tolerance = 1e-8 * cost.max(1.0);
        assert!((cost - bound).abs() <= tolerance, "{cost} {bound}");
        assert!((bound - tolerance..=cost).contains(&shipment.lower_bound));
    }
}

#[test]
fn the_flow_is_optimal_from_any_guess_at_the_tolls() {
    for seed in 0..120 {
        let random = &mut random_stream(seed, 0);
        let sites = [1, 3, 10, 70][seed as usize % 4];
        let fullness = [0.5, 0.95, 1.0][seed as usize % 3];
        let town = Town::random(random, sites, 5 * sites + 3, fullness);
        let wild = Vec::from_iter((0..sites).map(|_| random.random_range(0.0..50.0)));
        for guess in [vec![0.0; sites], wild] {
            town.assert_optimal(&town.solve(&guess).unwrap());
        }
    }
}

#[test]
fn clients_are_blocked_only_if_the_sites_in_their_reach_cannot_hold_them() {
    let mut blocked = 0;
    for seed in 0..100 {
        let random = &mut random_stream(seed, 0);
        let mut town = Town::random(random, 60, 200, 0.9);
        town.costs = town
            .costs
            .with_max_distance(random.random_range(5.0..12.0))
            .unwrap();
        match town.solve(&[0.0; 60]) {
            Ok(shipment) => town.assert_optimal(&shipment),
            Err(Blocked::Clients(clients)) => {
                let reaches = |site, client| town.costs.distance(site, client).is_finite();
                let in_reach =
                    (0..60).filter(|&site| clients.iter().any(|&client| reaches(site, client)));
                let capacity: f64 = in_reach.map(|site| town.capacities[site]).sum();
                let demand: f64 = clients.iter().map(|&client| town.demands[client]).sum();
                assert!(demand > capacity || capacity == 0.0, "seed {seed}");
                blocked += 1;
            }
            Err(Blocked::Undecided) => panic!("seed {seed} is undecided"),
        }
    }
    assert!((10..90).contains(&blocked), "{blocked}");
}
