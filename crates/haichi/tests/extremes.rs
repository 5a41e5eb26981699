//! No argument makes a problem crate panic, and no extreme instance makes it claim too much.

use std::time::Duration;

use solve_core::{Interrupt, Metric, Options, Point, Sense};
use ufl_approx::ServiceCosts;

const BAD: [f64; 5] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -1.0, f64::MAX];
const SIZES: [usize; 4] = [1, 2, 5, 7];
/// The least and the largest power of ten among an instance's numbers.
const SPANS: [(i32, i32); 5] = [(-9, 15), (-9, -9), (15, 15), (-50, 49), (-400, -400)];

/// Powers of ten in a fixed, scattered order. Those below f64's range are 0.
fn numbers((least, most): (i32, i32), seed: usize) -> impl Iterator<Item = f64> {
    (seed as i32 * 31..)
        .map(move |at| 10_f64.powi(least + (at * at * 7 + at * 3) % 101 % (most - least + 1)))
}

fn draws() -> impl Iterator<Item = (usize, impl Iterator<Item = f64>)> {
    SIZES.into_iter().flat_map(|size| {
        SPANS
            .into_iter()
            .enumerate()
            .map(move |(at, span)| (size, numbers(span, at + size)))
    })
}

fn take(numbers: &mut impl Iterator<Item = f64>, count: usize) -> Vec<f64> {
    numbers.take(count).collect()
}

fn odd_options() -> [Options; 6] {
    let brief = Options::default().iterations(2).threads(1);
    let raised = Interrupt::default();
    raised.raise();
    [
        brief.clone(),
        brief.clone().iterations(0),
        brief.clone().time_limit(Duration::ZERO),
        brief
            .clone()
            .threads(16)
            .gap(f64::NAN)
            .time_limit(Duration::MAX)
            .seed(u64::MAX),
        brief.clone().gap(f64::INFINITY),
        brief.gap(-1.0).interrupt(raised),
    ]
}

/// Runs every algorithm under every set of options. All answers must hold, and no bound may rule out any of them.
macro_rules! exercise {
    ($problem:ident, $instance:expr) => {{
        let instance = $instance;
        let mut answers = Vec::new();
        for (algorithm, options) in $problem::Algorithm::ALL
            .iter()
            .flat_map(|it| odd_options().map(|options| (it, options)))
        {
            let context = format!("{} with {options:?} on {instance:?}", algorithm.name());
            let run = std::panic::AssertUnwindSafe(|| {
                algorithm.run(&instance, &Default::default(), &options)
            });
            match std::panic::catch_unwind(run).expect(&context) {
                Ok(outcome) => {
                    assert_eq!(
                        outcome.solution().check(&instance),
                        Ok(outcome.objective()),
                        "{context}"
                    );
                    // With its sign turned, a gain is a cost.
                    let (cost, bound) = match outcome.sense() {
                        Sense::Minimise => (outcome.objective(), outcome.lower_bound()),
                        Sense::Maximise => {
                            (-outcome.objective(), outcome.upper_bound().map(|it| -it))
                        }
                    };
                    answers.push((cost, bound, context));
                }
                Err(error) => assert!(
                    !matches!(error, $problem::Error::Solution(_)),
                    "{error}: {context}"
                ),
            }
        }
        let best = answers
            .iter()
            .map(|answer| answer.0)
            .fold(f64::INFINITY, f64::min);
        for (_, bound, context) in &answers {
            assert!(
                *bound <= Some(best + best.abs() * 1e-9),
                "the bound {bound:?} exceeds {best}: {context}"
            );
        }
        answers.len()
    }};
}

fn matrix(numbers: &mut impl Iterator<Item = f64>, size: usize) -> Vec<Vec<f64>> {
    (0..size).map(|_| take(numbers, size)).collect()
}

#[test]
fn facility_location_survives() {
    use ufl_approx::{Algorithm, Alpha, Improvement, Instance, Parameters, Solution};
    for (size, mut numbers) in draws() {
        let instance =
            Instance::from_matrix(take(&mut numbers, size), matrix(&mut numbers, size)).unwrap();
        assert!(exercise!(ufl_approx, instance) > 0);
    }
    let instance = Instance::from_matrix(vec![1.0], [[1.0]]).unwrap();
    let options = Options::default();
    for bad in BAD {
        assert!(
            Instance::from_matrix(vec![bad], [[1.0]]).is_err()
                && Instance::from_matrix(vec![1.0], [[bad]]).is_err()
        );
        let parameters = Parameters::default().delta(bad).alpha(Alpha::Fixed(bad));
        for name in ["sta", "myz", "myz-drop", "charikar-guha"] {
            assert!(
                Algorithm::named(name)
                    .unwrap()
                    .run(&instance, &parameters, &options)
                    .is_err()
            );
        }
    }
    assert!(Instance::from_matrix(Vec::new(), [[0.0; 0]; 0]).is_err());
    for wild in [
        Solution::new(vec![usize::MAX], vec![usize::MAX; 3]),
        Solution::nearest(&instance, vec![9]),
    ] {
        assert!(!wild.faults(&instance).is_empty() && !wild.cost(&instance).is_nan());
        assert!(ufl_approx::improve(&instance, &wild, Improvement::GreedyDrop, &options).is_err());
    }
    let vast = ufl_approx::generate::Plane::default().size(usize::MAX, usize::MAX);
    assert!(vast.generate(0).is_err() && vast.generate_shortest_paths(0).is_err());
}

#[test]
fn service_costs_refuse_bad_numbers() {
    let costs = || ServiceCosts::from_matrix([[1.0]]).unwrap();
    for bad in BAD {
        assert!(
            costs().with_weights(vec![bad]).is_err() && costs().with_max_distance(bad).is_err()
        );
        assert!(ServiceCosts::from_pairs(1, 1, [(0, 0, bad)]).is_err());
    }
    for point in [
        Point::planar(f64::NAN, 0.0),
        Point::geographic(f64::INFINITY, 0.0),
    ] {
        assert!(ServiceCosts::from_points(Metric::GreatCircle, vec![point], vec![point]).is_err());
    }
    assert!(
        ServiceCosts::from_pairs(usize::MAX, 1, []).is_err()
            && ServiceCosts::from_pairs(1, 1, [(1, 0, 0.0)]).is_err()
    );
    assert_eq!(costs().cost(usize::MAX, usize::MAX), f64::INFINITY);
}

#[test]
fn the_p_median_survives() {
    use cpmp_kopt::{Instance, LocalSearch, Solution, generate::Plane};
    for (size, mut numbers) in draws() {
        let plain = Instance::from_matrix(matrix(&mut numbers, size), size.div_ceil(3)).unwrap();
        let demands = take(&mut numbers, size);
        let capacity = demands.iter().sum::<f64>() * if size > 3 { 0.99 } else { 1.0 };
        exercise!(
            cpmp_kopt,
            plain
                .clone()
                .with_capacities(demands, vec![capacity; size])
                .unwrap()
        );
        assert_eq!(
            exercise!(cpmp_kopt, plain.clone().with_count(usize::MAX).unwrap()),
            0
        );
        assert!(exercise!(cpmp_kopt, plain) > 0);
    }
    let instance = Instance::from_matrix([[1.0]], 1).unwrap();
    for bad in BAD {
        assert!(
            instance
                .clone()
                .with_capacities(vec![bad], vec![1.0])
                .is_err()
        );
        assert!(
            instance
                .clone()
                .with_capacities(vec![1.0], vec![bad])
                .is_err()
        );
    }
    assert!(
        Instance::from_matrix([[1.0]], 0).is_err()
            && Plane::new(usize::MAX, 1).generate(0).is_err()
    );
    assert!(
        Plane::new(0, 0).generate(0).is_err()
            && Plane::new(5, 2).fill(f64::NAN).generate(0).is_err()
    );
    for population in [0, usize::MAX] {
        assert!(
            cpmp_kopt::genetic(
                &instance,
                LocalSearch::KOpt,
                population,
                &Options::default()
            )
            .is_err()
        );
    }
    assert!(
        !Solution::new(vec![usize::MAX], vec![usize::MAX])
            .faults(&instance)
            .is_empty()
    );
}

#[test]
fn capacitated_facility_location_survives() {
    use cflp_lagrange::{Instance, Share, Solution, Sourcing};
    for (size, mut numbers) in draws() {
        let costs = ServiceCosts::from_matrix(matrix(&mut numbers, size)).unwrap();
        let prices = take(&mut numbers, size);
        let demands = take(&mut numbers, size);
        let capacity = demands.iter().sum::<f64>() * if size > 3 { 0.99 } else { 1.0 };
        let whole = Instance::new(prices, vec![capacity; size], demands, costs).unwrap();
        assert!(exercise!(cflp_lagrange, whole.clone().with_sourcing(Sourcing::Split)) > 0);
        exercise!(
            cflp_lagrange,
            whole.clone().with_count(size.div_ceil(3)).unwrap()
        );
        exercise!(cflp_lagrange, whole);
    }
    let one_pair = |[price, capacity, demand]: [f64; 3]| {
        let costs = ServiceCosts::from_matrix([[1.0]]).unwrap();
        Instance::new(vec![price], vec![capacity], vec![demand], costs)
    };
    for bad in BAD {
        let each_bad = [[bad, 1.0, 1.0], [1.0, bad, 1.0], [1.0, 1.0, bad]];
        assert!(each_bad.map(one_pair).iter().all(Result::is_err));
    }
    let shares = vec![
        Share::new(usize::MAX, 0, 1.0),
        Share::new(0, usize::MAX, f64::NAN),
    ];
    let wild = Solution::from_shares(vec![usize::MAX], shares);
    assert!(!wild.faults(&one_pair([1.0; 3]).unwrap()).is_empty());
}

#[test]
fn covering_survives() {
    use site_cover::{Instance, Solution, generate::Plane};
    for (size, mut numbers) in draws() {
        let rows = matrix(&mut numbers, size);
        // The first site reaches everyone within this radius, and some client only just.
        let radius = rows.iter().map(|row| row[0]).fold(0.0, f64::max);
        let costs = ServiceCosts::from_matrix(&rows).unwrap();
        let costs = costs.with_weights(take(&mut numbers, size)).unwrap();
        let count = size.div_ceil(3);
        for instance in [
            Instance::lscp(costs.clone(), radius),
            Instance::priced_lscp(costs.clone(), radius, take(&mut numbers, size)),
            Instance::mclp(costs.clone(), rows[0][0], count),
            Instance::pcenter(costs.clone(), count),
        ] {
            assert!(exercise!(site_cover, instance.unwrap()) > 0);
        }
        assert_eq!(
            exercise!(site_cover, Instance::pcenter(costs, usize::MAX).unwrap()),
            0
        );
    }
    let costs = || ServiceCosts::from_matrix([[1.0]]).unwrap();
    for bad in BAD {
        assert!(Instance::lscp(costs(), bad).is_err() && Instance::mclp(costs(), bad, 1).is_err());
        assert!(Instance::priced_lscp(costs(), 1.0, vec![bad]).is_err());
    }
    assert!(Instance::pcenter(costs(), 0).is_err());
    assert!(Plane::new(usize::MAX).generate(0).is_err() && Plane::new(0).generate(0).is_err());
    let instance = Instance::mclp(costs(), 1.0, 1).unwrap();
    for wild in [
        Solution::new(vec![usize::MAX], vec![Some(usize::MAX); 3]),
        Solution::nearest(&instance, vec![9]),
    ] {
        assert!(!wild.faults(&instance).is_empty() && !wild.objective(&instance).is_nan());
    }
}

#[test]
fn source_location_survives() {
    use flow_cover::{Instance, Solution, generate};
    let network = |demands: &[f64], capacities: &[f64]| {
        let link = |(edge, &capacity): (usize, _)| {
            (
                edge % demands.len(),
                (edge * edge + 1) % demands.len(),
                capacity,
            )
        };
        Instance::new(demands.to_vec(), capacities.iter().enumerate().map(link))
    };
    for (size, mut numbers) in draws() {
        let plain = network(&take(&mut numbers, size), &take(&mut numbers, 2 * size)).unwrap();
        assert!(
            exercise!(
                flow_cover,
                plain.clone().with_costs(take(&mut numbers, size)).unwrap()
            ) > 0
        );
        assert!(exercise!(flow_cover, plain) > 0);
    }
    assert!(exercise!(flow_cover, network(&[], &[]).unwrap()) > 0);
    let instance = network(&[1.0, 1.0], &[1.0]).unwrap();
    for bad in BAD {
        assert!(network(&[bad], &[]).is_err() && network(&[1.0, 1.0], &[bad]).is_err());
        assert!(instance.clone().with_costs(vec![bad; 2]).is_err());
    }
    assert!(
        Instance::new(vec![1.0], [(0, 1, 1.0)]).is_err()
            && Instance::new(vec![1.0], [(1 << 32, 0, 1.0)]).is_err()
    );
    let wild = Solution::new(vec![usize::MAX]).with_certificate(vec![vec![usize::MAX], Vec::new()]);
    assert!(!wild.faults(&instance).is_empty() && wild.bottleneck(&instance, usize::MAX).is_none());
    for size in [0, 1, usize::MAX] {
        let knapsack = generate::knapsack(size, 0).map(|it| it.0);
        let made = [
            generate::grid(size, 0),
            generate::geometric(size, 0),
            generate::even_grid(size),
            generate::even_ring(size),
            knapsack,
        ];
        assert!(made.iter().all(|made| made.is_ok() == (size <= 1)));
    }
}

#[test]
fn tours_survive() {
    use rccp_lagrange::{Instance, Solution, Symmetrise, Tour, generate::Plane};
    for (size, mut numbers) in draws() {
        let rows = matrix(&mut numbers, size + 2);
        let instance = Instance::from_matrix(&rows, 2, size.div_ceil(4), Symmetrise::Max).unwrap();
        assert_eq!(exercise!(rccp_lagrange, instance) > 0, size > 1);
        let mut points = |count| {
            Vec::from_iter(
                take(&mut numbers, 2 * count)
                    .chunks(2)
                    .map(|it| Point::planar(it[0], it[1])),
            )
        };
        exercise!(
            rccp_lagrange,
            Instance::from_points(Metric::Euclidean, points(size), points(2), 1).unwrap()
        );
    }
    for bad in BAD {
        assert!(Instance::from_matrix(&[[0.0, bad], [bad, 0.0]], 1, 1, Symmetrise::Mean).is_err());
        assert!(Instance::from_pairs(3, [(0, 1, bad)], 1, 1, Symmetrise::Max).is_err());
    }
    assert!(Instance::from_matrix(&[[0.0; 0]; 0], 0, 0, Symmetrise::Never).is_err());
    assert!(Instance::from_pairs(usize::MAX, [], 1, 1, Symmetrise::Never).is_err());
    assert!(Plane::new(usize::MAX, 1, 1).generate(0).is_err());
    let instance = Plane::new(4, 1, usize::MAX)
        .generate(0)
        .unwrap()
        .with_min_stops(usize::MAX)
        .unwrap();
    let wild = Solution::new(vec![Tour::new(usize::MAX, vec![usize::MAX])]);
    assert!(!wild.faults(&instance).is_empty() && wild.cost(&instance).is_infinite());
    assert_eq!(
        exercise!(rccp_lagrange, instance)
            + exercise!(rccp_lagrange, Plane::new(0, 1, 1).generate(0).unwrap()),
        0
    );
}

#[test]
fn tours_with_rules_survive() {
    use rccp_lagrange::{Instance, Minimise, Symmetrise};
    for (size, mut numbers) in draws() {
        let rows = matrix(&mut numbers, size + 2);
        let tours = size.div_ceil(4);
        let directed = Instance::from_matrix(&rows, 2, tours, Symmetrise::KeepDirections).unwrap();
        let directed = directed.with_min_stops(1).unwrap();
        let loads = take(&mut numbers, size);
        let heaviest = loads.iter().copied().fold(0.0, f64::max);
        let times = take(&mut numbers, size);
        let any = directed.clone().with_any_number_of_tours();
        for solvable in [
            directed.clone().minimising(Minimise::Longest),
            directed.clone().without_return(),
            directed.clone().with_stop_times(times).unwrap(),
            any.clone().with_capacity(heaviest, loads).unwrap(),
            any.clone().with_max_stops(usize::MAX).unwrap(),
            any.clone()
                .with_vehicles(vec![Some(usize::MAX); 2])
                .unwrap(),
        ] {
            assert!(exercise!(rccp_lagrange, solvable) > 0);
        }
        exercise!(
            rccp_lagrange,
            any.clone().with_max_length(rows[size][0]).unwrap()
        );
        assert_eq!(
            exercise!(rccp_lagrange, any.with_vehicles(vec![Some(0); 2]).unwrap()),
            0
        );
    }
}

#[test]
fn a_request_for_tours_refuses_bad_numbers() {
    let request = || haichi::Tours::new(haichi::Input::bytes("in", "x,y\n0,0\n3,4\n"));
    let mut requests = vec![request().max_stops(0), request().k_any().k(0)];
    for bad in BAD {
        requests.push(request().capacity(bad));
        requests.push(request().max_length(bad));
        requests.push(request().stop_time(bad));
    }
    for request in requests {
        let error = request.solve(&haichi::Options::default()).unwrap_err();
        assert_eq!(error.kind(), haichi::ErrorKind::Input, "{request:?}");
    }
}

#[test]
fn scheduling_survives() {
    use online_sched::generate::{Distribution, Jobs};
    use online_sched::rules::{GreedyInterval, ModifiedSwpt};
    use online_sched::{Instance, Job, Solution};
    for (size, mut numbers) in draws() {
        let job = |it: &[f64]| Job::new(it[0].max(2e-50), it[1], it[2]).unwrap();
        assert!(
            exercise!(
                online_sched,
                Instance::new(take(&mut numbers, 3 * size).chunks(3).map(job).collect())
            ) > 0
        );
    }
    assert!(exercise!(online_sched, Instance::new(Vec::new())) > 0);
    let instance = Jobs::new(2, 0.5).generate(0).unwrap();
    for bad in BAD {
        assert!(
            [[bad, 1.0, 1.0], [1.0, bad, 1.0], [1.0, 1.0, bad]]
                .iter()
                .all(|it| Job::new(it[0], it[1], it[2]).is_err())
        );
        assert!(GreedyInterval::new(bad).is_err() && ModifiedSwpt::new(bad).is_err());
        assert!(Solution::new(vec![bad, 0.0]).check(&instance).is_err());
        let jobs =
            Jobs::new(3, bad).distributions(Distribution::Normal(bad), Distribution::Bimodal(bad));
        assert_eq!(jobs.generate(0).is_ok(), bad == -1.0);
    }
    assert!(Jobs::new(usize::MAX, 1.0).generate(0).is_err());
}
