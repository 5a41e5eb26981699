//! Statuses, missing pairs and limits on distance, against brute force and the textbook model.

use cpmp_kopt::{
    Algorithm, Error, Instance, Metric, Options, Parameters, Point, ServiceCosts, SiteStatus,
};
use rand::RngExt;
use solve_core::{Random, random_stream};

fn restricted(random: &mut Random, sites: usize, clients: usize) -> ServiceCosts {
    let mut points = |count| {
        (0..count)
            .map(|_| Point::planar(random.random_range(0..9).into(), random.random()))
            .collect()
    };
    let costs =
        ServiceCosts::from_points(Metric::Euclidean, points(sites), points(clients)).unwrap();
    let costs = if random.random_bool(0.5) {
        costs.with_max_distance(random.random_range(1.5..6.0))
    } else {
        let pairs = (0..sites * clients).map(|at| {
            (
                at % sites,
                at / sites,
                costs.distance(at % sites, at / sites).ceil(),
            )
        });
        ServiceCosts::from_pairs(sites, clients, pairs.filter(|_| random.random_bool(0.65)))
    };
    let status = |draw| {
        [SiteStatus::Open, SiteStatus::Closed]
            .get(draw)
            .copied()
            .unwrap_or_default()
    };
    let statuses = (0..sites)
        .map(|_| status(random.random_range(0..sites + 3)))
        .collect();
    let weights = (0..clients)
        .map(|_| random.random_range(0..4).into())
        .collect();
    costs
        .unwrap()
        .with_statuses(statuses)
        .unwrap()
        .with_weights(weights)
        .unwrap()
}

fn assign(instance: &Instance, open: &[usize], client: usize, loads: &mut [f64]) -> f64 {
    let Some(&demand) = instance.demands().get(client) else {
        return 0.0;
    };
    let mut least = f64::INFINITY;
    for &site in open {
        let cost = instance.service_costs().cost(site, client);
        if cost.is_finite()
            && instance
                .capacities()
                .is_none_or(|capacities| loads[site] + demand <= capacities[site])
        {
            loads[site] += demand;
            least = least.min(cost + assign(instance, open, client + 1, loads));
            loads[site] -= demand;
        }
    }
    least
}

fn brute_force(instance: &Instance) -> f64 {
    let statuses = instance.service_costs().statuses();
    let sets = (0_u32..1 << instance.sites()).filter(|set| {
        let is_kept = |(site, status): (usize, &SiteStatus)| {
            status.openness().contains(&f64::from(set >> site & 1))
        };
        set.count_ones() as usize == instance.count() && statuses.iter().enumerate().all(is_kept)
    });
    let members = |set: u32| {
        (0..instance.sites())
            .filter(|site| set >> site & 1 == 1)
            .collect::<Vec<_>>()
    };
    sets.map(|set| assign(instance, &members(set), 0, &mut vec![0.0; instance.sites()]))
        .fold(f64::INFINITY, f64::min)
}

fn with_capacities(
    instance: Instance,
    random: &mut Random,
    capacities: std::ops::Range<u32>,
) -> Instance {
    let demands = (0..instance.clients())
        .map(|_| random.random_range(1..5).into())
        .collect();
    let capacities = (0..instance.sites())
        .map(|_| random.random_range(capacities.clone()).into())
        .collect();
    instance.with_capacities(demands, capacities).unwrap()
}

#[test]
fn auto_and_mip_find_the_optimum_or_prove_that_there_is_none() {
    let mut solvable = 0;
    for seed in 0..600 {
        let random = &mut random_stream(seed, 0);
        let sites = random.random_range(2..8);
        let clients = random.random_range(1..8);
        let instance = Instance::new(
            restricted(random, sites, clients),
            random.random_range(1..5),
        )
        .unwrap();
        let instance = if seed % 3 == 0 {
            instance
        } else {
            with_capacities(instance, random, 3..11)
        };
        let optimum = brute_force(&instance);
        let options = Options::default().seed(seed).threads(2).iterations(6);
        solvable += usize::from(optimum.is_finite());
        for result in [
            cpmp_kopt::solve(&instance, &options),
            cpmp_kopt::mip(&instance, &options),
        ] {
            match result {
                Ok(outcome) => {
                    assert!(
                        (outcome.solution().check(&instance).unwrap() - optimum).abs() < 1e-4,
                        "seed {seed}"
                    );
                    assert!(
                        outcome.lower_bound().unwrap() <= optimum + 1e-9,
                        "seed {seed}"
                    );
                }
                Err(error) => {
                    assert!(
                        matches!(error, Error::Infeasible(_)) && optimum.is_infinite(),
                        "seed {seed}: {error}"
                    )
                }
            }
        }
    }
    assert!((200..500).contains(&solvable), "{solvable}");
}

#[test]
fn on_larger_instances_the_bound_stays_below_the_models_optimum() {
    for seed in 0..12 {
        let random = &mut random_stream(seed, 1);
        let instance = Instance::new(restricted(random, 40, 45), 7).unwrap();
        let instance = if seed % 2 == 0 {
            instance
        } else {
            with_capacities(instance, random, 18..30)
        };
        let options = Options::default().seed(seed).threads(2).iterations(5);
        let optimum = cpmp_kopt::mip(&instance, &options).unwrap().objective();
        let outcome = cpmp_kopt::solve(&instance, &options).unwrap();
        assert!(
            outcome.lower_bound().unwrap() <= optimum + 1e-9
                && outcome.objective() <= 1.02 * optimum,
            "seed {seed}"
        );
    }
}

#[test]
fn the_papers_searches_refuse_them() {
    let instance = Instance::new(restricted(&mut random_stream(0, 0), 6, 6), 3).unwrap();
    let result = Algorithm::named("kopt-ga").unwrap().run(
        &instance,
        &Parameters::default(),
        &Options::default(),
    );
    assert_eq!(result, Err(Error::Restricted));
}
