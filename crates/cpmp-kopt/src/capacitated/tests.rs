//! The bound and the search under opening costs, against brute force.

use rand::RngExt;
use siting::{NearList, Rule, ServiceCosts, SiteStatus};
use solve_core::{Budget, Options, Random, random_stream};

use super::{Clusters, Problem, Search, forbidden_pair_cost, knapsack_bound};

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
        Clusters::from_plan(&siting::Plan::new(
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

    /// Searches from `start` until the cost is down to `optimum`, and checks every round's result.
    fn assert_search_reaches(&self, optimum: f64, start: Clusters, threads: usize, seed: u64) {
        let costs = self.service_costs();
        let budget = budget();
        let lists = NearList::for_all(&costs, costs.sites(), &budget);
        let site_weights = vec![1.0; costs.sites()];
        let mut search = Search::new(self.problem(&costs), start, random_stream(seed, 1));
        while search.cost() > optimum && search.doublings() < 6 {
            search.round(&lists, &site_weights, threads, &budget);
            let best = search.best();
            let checked = self.check(&costs, &best.medians, best.to_plan().assignment());
            assert_eq!(checked, Some(search.cost()), "seed {seed}");
        }
        assert_eq!(search.cost(), optimum, "seed {seed}");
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

#[test]
fn with_prices_the_bound_never_exceeds_the_optimum_and_comes_close() {
    let mut close = 0;
    for (seed, priced, solutions) in solved(5, 6).take(200) {
        let optimum = &solutions[0];
        let costs = priced.service_costs();
        let budget = budget();
        // Short lists, which the bound has to widen.
        let mut lists = NearList::for_all(&costs, 2, &budget);
        let mut bound = knapsack_bound(priced.problem(&costs), &lists, vec![0.0; costs.clients()]);
        // A target above the optimum lets a wrong bound overshoot it.
        let target = 1.1 * optimum.cost + 1.0;
        bound.raise(target, 600, &mut lists, &budget);

        assert!(bound.value() <= optimum.cost, "seed {seed}");
        let is_promising = bound.promising_sites(optimum.cost + 0.125);
        let keeps_optimum = optimum.open.iter().all(|&site| is_promising[site]);
        assert!(keeps_optimum, "seed {seed}");
        close += usize::from(bound.value() >= 0.95 * optimum.cost);
    }
    assert!(close >= 150, "{close}");
}

#[test]
fn with_prices_the_search_opens_and_closes_sites_to_reach_the_optimum() {
    let mut had_to_open = 0;
    let mut had_to_close = 0;
    for (seed, priced, solutions) in solved(5, 6).take(200) {
        let optimum = &solutions[0];
        let dearest_first = || solutions.iter().rev();
        let count = |found: &&Found| found.open.len();
        let fewest = dearest_first().min_by_key(count).unwrap();
        let most = solutions.iter().max_by_key(count).unwrap();
        for start in [fewest, most] {
            priced.assert_search_reaches(optimum.cost, start.clusters(), 1, seed);
        }

        let optima = || solutions.iter().take_while(|it| it.cost == optimum.cost);
        had_to_open += usize::from(optima().all(|it| it.open.len() > fewest.open.len()));
        had_to_close += usize::from(optima().all(|it| it.open.len() < most.open.len()));
    }
    assert!(had_to_open >= 50, "{had_to_open}");
    assert!(had_to_close >= 50, "{had_to_close}");
}

/// Too many clusters for one region, so patches that open and close sites have to be merged.
#[test]
fn with_prices_the_search_reaches_the_optimum_of_many_districts() {
    let mut districts = solved(4, 5);
    for seed in 0..4 {
        let mut whole = Priced::default();
        let mut optimum = 0.0;
        let mut open = Vec::new();
        let mut assignment = Vec::new();
        for (_, district, solutions) in districts.by_ref().take(12) {
            let dearest = solutions.last().unwrap();
            let first_site = whole.prices.len();
            open.extend(dearest.open.iter().map(|site| first_site + site));
            assignment.extend(dearest.assignment.iter().map(|site| first_site + site));
            optimum += solutions[0].cost;
            whole.append(district);
        }
        let start = Clusters::from_plan(&siting::Plan::new(open, assignment));
        assert!(start.count() > 32);
        whole.assert_search_reaches(optimum, start, 4, seed);
    }
}

#[test]
fn with_prices_an_unused_site_closes_unless_it_must_stay_open() {
    let priced = Priced {
        pairs: vec![(1, 0, 1.0)],
        statuses: vec![
            SiteStatus::Candidate,
            SiteStatus::Candidate,
            SiteStatus::Open,
        ],
        prices: vec![10.0, 20.0, 40.0],
        capacities: vec![1.0; 3],
        demands: vec![1.0],
    };
    let costs = priced.service_costs();
    let problem = priced.problem(&costs);
    let start = Clusters {
        medians: vec![0, 1, 2],
        cluster_of: vec![1],
    };
    let search = Search::new(problem, start, random_stream(0, 0));
    assert_eq!(search.best().medians, [1, 2]);
    assert_eq!(search.cost(), 61.0);
    // Prices far above the service costs must not pass for a forbidden pair.
    assert!(!problem.is_penalised(search.cost()));
}
