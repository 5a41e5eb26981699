use solve_core::random_stream;

use super::{Found, Priced, budget, solved};
use crate::capacitated::Clusters;
use crate::capacitated::search::Search;
use crate::{NearList, SiteStatus};

impl Priced {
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

#[test]
fn the_search_opens_and_closes_sites_to_reach_the_optimum() {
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
fn the_search_reaches_the_optimum_of_many_districts() {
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
        let start = Clusters::from_plan(&crate::Plan::new(open, assignment));
        assert!(start.count() > 32);
        whole.assert_search_reaches(optimum, start, 4, seed);
    }
}

#[test]
fn an_unused_site_closes_unless_it_must_stay_open() {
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
