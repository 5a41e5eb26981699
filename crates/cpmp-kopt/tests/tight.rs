//! Large demands that fit, or fail to, by less than HiGHS's tolerances.

use cpmp_kopt::{Error, Instance, Metric, Options, Outcome, Point, ServiceCosts, Status};
use rand::RngExt;
use solve_core::{Random, random_stream};

type Solver = fn(&Instance, &Options) -> Result<Outcome, Error>;

const SOLVERS: [(&str, Solver); 2] = [("auto", cpmp_kopt::solve), ("mip", cpmp_kopt::mip)];
const FORBIDDEN: f64 = f64::INFINITY;

/// `rows` has each client's cost at each site.
fn instance(rows: &[Vec<f64>], count: usize, demands: Vec<f64>, capacities: Vec<f64>) -> Instance {
    let pairs = (0..rows.len())
        .flat_map(|client| {
            rows[client]
                .iter()
                .enumerate()
                .map(move |(site, &cost)| (site, client, cost))
        })
        .filter(|&(_, _, cost)| cost != FORBIDDEN);
    let costs = ServiceCosts::from_pairs(capacities.len(), demands.len(), pairs).unwrap();
    Instance::new(costs, count)
        .unwrap()
        .with_capacities(demands, capacities)
        .unwrap()
}

fn assert_both_prove(instance: &Instance, optimum: f64) {
    for (name, solve) in SOLVERS {
        let outcome = solve(instance, &Options::default().threads(1).iterations(8)).unwrap();
        assert_eq!(
            (outcome.objective(), outcome.status()),
            (optimum, Status::Optimal),
            "{name}"
        );
    }
}

#[test]
fn forbidden_pairs_and_overloads_of_a_billionth_leave_the_optimum() {
    let rows = [
        [77.0, 41.0, 91.0, 1.0, 27.0],
        [59.0, 50.0, FORBIDDEN, 96.0, 5.0],
        [26.0, FORBIDDEN, 60.0, 81.0, 38.0],
        [25.0, 41.0, FORBIDDEN, 76.0, 14.0],
        [79.0, 48.0, 79.0, 91.0, FORBIDDEN],
        [63.0, 22.0, FORBIDDEN, 6.0, 11.0],
        [32.0, FORBIDDEN, 42.0, 25.0, 74.0],
    ];
    let demands = [
        300_000_002,
        300_000_002,
        400_000_001,
        300_000_003,
        200_000_001,
        100_000_002,
        100_000_000,
    ];
    let capacities = [
        1_000_000_004,
        700_000_007,
        1_000_000_005,
        700_000_008,
        1_000_000_002,
    ];
    let instance = instance(
        &rows.map(Vec::from),
        2,
        demands.map(f64::from).into(),
        capacities.map(f64::from).into(),
    );
    assert_both_prove(&instance, 244.0);
}

#[test]
fn two_neighbours_that_exceed_a_capacity_by_one_are_parted() {
    let points = Vec::from([0.0, 1.0, 100.0].map(|x| Point::planar(x, 0.0)));
    let costs = ServiceCosts::from_points(Metric::Euclidean, points.clone(), points).unwrap();
    let instance = Instance::new(costs, 2).unwrap();
    assert_both_prove(
        &instance
            .with_capacities(vec![50_000_001.0, 50_000_000.0, 1.0], vec![1e8; 3])
            .unwrap(),
        99.0,
    );
}

/// Demands and capacities are a few large units, and a little more. Odd seeds have forbidden pairs.
fn nearly_tight(seed: u64) -> Instance {
    let random = &mut random_stream(seed, 0);
    let sites = random.random_range(2..=5);
    let clients = random.random_range(3..=9);
    let count = random.random_range(2..=sites.min(3));
    let unit = 10_f64.powi(random.random_range(4..=13));
    let cost = |random: &mut Random| {
        if seed % 2 == 1 && random.random_bool(0.2) {
            FORBIDDEN
        } else {
            random.random_range(1..100).into()
        }
    };
    let rows: Vec<Vec<f64>> = (0..clients)
        .map(|_| (0..sites).map(|_| cost(random)).collect())
        .collect();
    let units: Vec<f64> = (0..clients)
        .map(|_| random.random_range(1..=4).into())
        .collect();
    let share = (units.iter().sum::<f64>() / count as f64).ceil();
    let demands = units
        .iter()
        .map(|units| units * unit + f64::from(random.random_range(0..4)))
        .collect();
    let capacity = |_| {
        (share + f64::from(random.random_range(0..2))) * unit + f64::from(random.random_range(0..9))
    };
    instance(&rows, count, demands, (0..sites).map(capacity).collect())
}

/// The least cost of serving `client` and those after it; infinite if they do not fit.
fn brute_force(instance: &Instance, client: usize, loads: &mut [f64]) -> f64 {
    if loads.iter().filter(|&&load| load > 0.0).count() > instance.count() {
        return f64::INFINITY;
    }
    let Some(&demand) = instance.demands().get(client) else {
        return 0.0;
    };
    let mut least = f64::INFINITY;
    for (site, capacity) in instance.capacities().unwrap().iter().enumerate() {
        let before = loads[site];
        if before + demand <= capacity * (1.0 + 1e-12) {
            loads[site] += demand;
            least = least.min(
                instance.service_costs().cost(site, client)
                    + brute_force(instance, client + 1, loads),
            );
            loads[site] = before;
        }
    }
    least
}

/// Returns whether the instance of `seed` has a solution.
fn assert_both_agree_with_brute_force(seed: u64) -> bool {
    let instance = nearly_tight(seed);
    let optimum = brute_force(&instance, 0, &mut vec![0.0; instance.sites()]);
    for (name, solve) in SOLVERS {
        let result = solve(
            &instance,
            &Options::default().seed(seed).threads(1).iterations(8),
        );
        let agrees = match &result {
            Ok(outcome) => {
                outcome.solution().check(&instance) == Ok(optimum)
                    && outcome.status() == Status::Optimal
            }
            Err(error) => matches!(error, Error::Infeasible(_)) && optimum.is_infinite(),
        };
        assert!(agrees, "{name}, seed {seed}: {result:?} against {optimum}");
    }
    optimum.is_finite()
}

#[test]
fn auto_and_mip_prove_the_optimum_or_that_there_is_none() {
    let solvable = (0..120)
        .filter(|&seed| assert_both_agree_with_brute_force(seed))
        .count();
    assert!((80..120).contains(&solvable), "{solvable}");
}

/// Without a margin on the capacities, HiGHS calls this one infeasible.
#[test]
fn a_load_that_barely_fits_is_not_ruled_out() {
    assert!(assert_both_agree_with_brute_force(1097));
}

#[test]
fn the_proof_survives_multipliers_that_run_away() {
    assert!(
        [2331, 3141]
            .into_iter()
            .all(assert_both_agree_with_brute_force)
    );
}

#[test]
fn the_proof_finds_the_solution_that_presolve_makes_of_its_start() {
    assert!(
        [2914, 6223]
            .into_iter()
            .all(assert_both_agree_with_brute_force)
    );
}
