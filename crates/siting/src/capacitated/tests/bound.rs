use rand::RngExt;
use solve_core::{Metric, Point, random_stream};

use super::{budget, solved};
use crate::capacitated::best::Best;
use crate::capacitated::bound::Bound;
use crate::capacitated::{Problem, Sourcing};
use crate::{Rule, ServiceCosts};

#[test]
fn the_bound_never_exceeds_the_optimum_and_comes_close() {
    let mut close = 0;
    for (seed, priced, solutions) in solved(5, 6).take(300) {
        let optimum = &solutions[0];
        let costs = priced.service_costs();
        let problem = priced.problem(&costs);
        let mut bound = Bound::new(problem, &vec![0.0; costs.clients()], None).unwrap();
        for _ in 0..2 {
            bound.raise(&Best::none(problem), 1.0, &budget(), |_| false);
        }
        assert!(bound.value() <= optimum.cost, "seed {seed}");
        close += usize::from(bound.value() >= 0.95 * optimum.cost);

        let is_promising =
            bound.promising_sites(Best::cheaper_than(problem, optimum.cost + 1.0).cutoff);
        assert!(
            optimum.open.iter().all(|&site| is_promising[site]),
            "seed {seed}"
        );
    }
    assert!(close >= 240, "{close}");
}

/// One site opens and holds everyone, so the optimum is plain. The first sample hardly has that site.
#[test]
fn the_bound_from_a_sample_of_sites_holds_for_all_of_them() {
    const SITES: usize = 3000;
    const CLIENTS: usize = 400;
    for seed in 0..3 {
        let random = &mut random_stream(seed, 0);
        let mut points = |count| {
            Vec::from_iter((0..count).map(|_| Point::planar(random.random(), random.random())))
        };
        let costs =
            ServiceCosts::from_points(Metric::Euclidean, points(SITES), points(CLIENTS)).unwrap();
        let cost_at = |site| {
            (0..CLIENTS)
                .map(|client| costs.cost(site, client))
                .sum::<f64>()
        };
        let optimum = (0..SITES).map(cost_at).fold(f64::INFINITY, f64::min);
        let problem = Problem {
            service_costs: &costs,
            demands: &[1.0; CLIENTS],
            capacities: Some(&[CLIENTS as f64; SITES]),
            rule: Rule::Count(1),
            sourcing: Sourcing::Single,
            forbidden_pair_cost: f64::INFINITY,
        };

        let multipliers = Vec::from_iter((0..CLIENTS).map(|client| costs.cost(0, client)));
        let mut bound = Bound::new(problem, &multipliers, Some(&[0])).unwrap();
        assert!(bound.is_sampled());
        bound.raise(&Best::none(problem), 1.0, &budget(), |_| false);
        assert!(bound.value() <= optimum, "seed {seed}");
        assert!(
            bound.value() > 0.9 * optimum,
            "seed {seed}: {} of {optimum}",
            bound.value()
        );
    }
}
