//! Statuses, missing pairs and limits on distance, against brute force.

use rand::RngExt;
use solve_core::random_stream;
use ufl_approx::{
    Algorithm, Certificate, Error, Instance, Options, Parameters, ServiceCosts, SiteStatus,
    Solution,
};

fn restricted(seed: u64) -> Instance {
    let random = &mut random_stream(seed, 0);
    let sites = random.random_range(1..11);
    let clients = random.random_range(1..12);
    let mut pairs: Vec<_> = (0..sites * clients)
        .map(|at| (at % sites, at / sites, random.random_range(0..20).into()))
        .collect();
    pairs.retain(|_| random.random_bool(0.7));
    let status = |draw| {
        [SiteStatus::Open, SiteStatus::Closed]
            .get(draw)
            .copied()
            .unwrap_or_default()
    };
    let costs = ServiceCosts::from_pairs(sites, clients, pairs)
        .and_then(|costs| {
            costs.with_statuses(
                (0..sites)
                    .map(|_| status(random.random_range(0..8)))
                    .collect(),
            )
        })
        .and_then(|costs| {
            costs.with_weights(
                (0..clients)
                    .map(|_| random.random_range(0..3).into())
                    .collect(),
            )
        })
        .and_then(|costs| costs.with_max_distance(random.random_range(12..25).into()));
    Instance::new(
        (0..sites)
            .map(|_| random.random_range(0..40).into())
            .collect(),
        costs.unwrap(),
    )
    .unwrap()
}

#[test]
fn auto_and_mip_find_the_optimum_and_the_papers_algorithms_refuse() {
    let mut solvable = 0;
    for seed in 0..400 {
        let instance = restricted(seed);
        let open = |set: u32| {
            (0..instance.sites())
                .filter(|site| set >> site & 1 == 1)
                .collect()
        };
        let costs = (1..1 << instance.sites())
            .flat_map(|set| Solution::nearest(&instance, open(set)).check(&instance));
        let optimum = costs.fold(f64::INFINITY, f64::min);
        solvable += usize::from(optimum.is_finite());
        for algorithm in Algorithm::ALL {
            match algorithm.run(
                &instance,
                &Parameters::default(),
                &Options::default().threads(2).iterations(5),
            ) {
                Ok(outcome) => {
                    assert_eq!(outcome.objective(), optimum, "seed {seed}");
                    let rule = siting::Rule::Prices(instance.opening_costs());
                    let recomputed = outcome.solution().certificate().map(|stated| {
                        let again = Certificate::new(
                            instance.service_costs(),
                            rule,
                            stated.multipliers().to_vec(),
                        )
                        .unwrap();
                        assert!(again.bound() >= stated.bound() - 1e-9, "seed {seed}");
                        again.bound()
                    });
                    assert!(recomputed <= Some(optimum), "seed {seed}");
                }
                Err(Error::Restricted) => assert!(!["auto", "mip"].contains(&algorithm.name())),
                Err(error) => {
                    assert!(
                        matches!(error, Error::Infeasible(_)) && optimum.is_infinite(),
                        "seed {seed}: {error}"
                    )
                }
            }
        }
    }
    assert!((200..390).contains(&solvable), "{solvable}");
}
