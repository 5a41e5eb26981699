//! Small cases worked out on paper, and bad arguments.

use std::time::Duration;

use ufl_approx::generate::Plane;
use ufl_approx::{
    Algorithm, Alpha, Error, Fault, Instance, Metric, Options, Parameters, Point, ServiceCosts,
    Solution,
};

#[test]
fn mmsv_keeps_its_first_connections_and_jms_switches() {
    // Client 0 connects to site 0 at time 2. Site 1, which is nearer to it, opens later.
    let instance =
        Instance::from_matrix(vec![1.0, 5.0], [[2.0, 1.0], [0.0, 3.0], [9.0, 0.0]]).unwrap();
    assert_eq!(
        ufl_approx::mmsv(&instance, &Options::default())
            .unwrap()
            .solution()
            .assignment(),
        [0, 0, 1]
    );
    assert_eq!(
        ufl_approx::jms(&instance, &Options::default())
            .unwrap()
            .solution()
            .assignment(),
        [1, 0, 1]
    );
}

#[test]
fn jms_closes_a_site_that_loses_all_its_clients() {
    let instance = Instance::from_matrix(vec![1.0, 8.0], [[2.0, 1.0], [9.0, 0.0]]).unwrap();
    assert_eq!(
        ufl_approx::jms(&instance, &Options::default())
            .unwrap()
            .solution()
            .open(),
        [1]
    );
}

#[test]
fn jv_sees_no_conflict_in_a_client_that_pays_nothing() {
    // The middle client reaches both sites just as they open.
    let instance =
        Instance::from_matrix(vec![1.0, 1.0], [[0.0, 2.0], [1.0, 1.0], [2.0, 0.0]]).unwrap();
    assert_eq!(
        ufl_approx::jv(&instance, &Options::default())
            .unwrap()
            .solution()
            .open(),
        [0, 1]
    );
}

#[test]
fn local_search_gets_rid_of_cheap_useless_sites_when_all_are_open() {
    let prices = vec![1.0, 1.0, 1.0, 1.0, 1.5];
    let instance = Instance::from_matrix(prices, [[99.0, 99.0, 99.0, 99.0, 0.0]]).unwrap();
    assert_eq!(
        ufl_approx::local_search(&instance, &Options::default())
            .unwrap()
            .solution()
            .open(),
        [4]
    );
}

#[test]
fn the_lp_of_a_triangle_opens_each_site_by_half() {
    let instance = Instance::from_matrix(
        vec![1.0; 3],
        [[1.0, 1.0, 3.0], [3.0, 1.0, 1.0], [1.0, 3.0, 1.0]],
    )
    .unwrap();
    let lp = ufl_approx::linear_bound(&instance, &Options::default()).unwrap();
    assert!(lp.is_fractional && (lp.value - 4.5).abs() < 1e-9);

    // One of the centre's two sites opens, and each of the other halves with probability a half.
    let open = |seed| {
        ufl_approx::chudak(&instance, &Options::default().seed(seed))
            .unwrap()
            .solution()
            .open()
            .len()
    };
    let mean = (0..400).map(open).sum::<usize>() as f64 / 400.0;
    assert!((mean - 1.5).abs() < 0.1, "{mean}");
}

#[test]
fn a_weight_counts_as_that_many_clients() {
    let point = |at: usize| {
        Point::planar(
            (at * at % 23) as f64 + at as f64 / 64.0,
            (at * 7 % 19) as f64,
        )
    };
    let build = |clients: Vec<Point>, weights| {
        let costs =
            ServiceCosts::from_points(Metric::Euclidean, (20..35).map(point).collect(), clients)
                .unwrap();
        Instance::new(vec![25.0; 15], costs.with_weights(weights).unwrap()).unwrap()
    };
    let weighted = build(
        (0..20).map(point).collect(),
        (0..20).map(|at| f64::from(at % 4)).collect(),
    );
    let repeated = build(
        (0..20).flat_map(|at| vec![point(at); at % 4]).collect(),
        vec![1.0; 30],
    );
    for name in [
        "greedy",
        "jv",
        "charikar-guha",
        "mmsv",
        "jms",
        "myz",
        "myz-drop",
    ] {
        let cost = |instance| {
            Algorithm::named(name).unwrap().run(
                instance,
                &Parameters::default(),
                &Options::default(),
            )
        };
        assert!(
            (cost(&weighted).unwrap().objective() - cost(&repeated).unwrap().objective()).abs()
                < 1e-9,
            "{name}"
        );
    }
}

#[test]
fn with_no_time_each_algorithm_gives_a_solution_or_says_that_it_was_stopped() {
    let instance = Plane::default().generate(1).unwrap();
    let options = Options::default().time_limit(Duration::ZERO);
    assert!(ufl_approx::solve(&instance, &options).is_ok());
    for algorithm in Algorithm::ALL {
        match algorithm.run(&instance, &Parameters::default(), &options) {
            Ok(outcome) => assert!(outcome.solution().check(&instance).is_ok()),
            Err(error) => assert_eq!(error, Error::Stopped),
        }
    }
}

#[test]
fn bad_numbers_are_errors() {
    assert!(Instance::from_matrix(vec![1.0], [[f64::NAN]]).is_err());
    assert!(Instance::from_matrix(vec![-1.0], [[1.0]]).is_err());
    assert!(Instance::from_matrix(vec![1.0, 1.0], [[1.0]]).is_err());
    assert!(Instance::from_matrix(vec![], [[0.0; 0]; 0]).is_err());
    let instance = Instance::from_matrix(vec![1.0], [[1.0]]).unwrap();
    assert!(matches!(
        ufl_approx::myz(&instance, f64::NAN, &Options::default()),
        Err(Error::Parameter(_))
    ));
    assert!(matches!(
        ufl_approx::sta(&instance, Alpha::Fixed(0.0), &Options::default()),
        Err(Error::Parameter(_))
    ));
}

#[test]
fn the_check_names_each_broken_rule() {
    let instance = Instance::from_matrix(vec![1.0, 1.0], [[1.0, 2.0]]).unwrap();
    let fault = |open: &[usize], assignment: &[usize]| {
        Solution::new(open.to_vec(), assignment.to_vec())
            .check(&instance)
            .unwrap_err()
    };
    assert_eq!(fault(&[2], &[2]), Fault::UnknownSite(2));
    assert_eq!(fault(&[0, 0], &[0]), Fault::OpenedTwice(0));
    assert_eq!(
        fault(&[0], &[]),
        Fault::WrongClientCount {
            assigned: 0,
            clients: 1
        }
    );
    assert_eq!(fault(&[0], &[1]), Fault::ClosedSite { client: 0, site: 1 });
}

#[test]
fn branching_proves_the_optimum_that_highs_finds_where_the_lp_has_a_gap() {
    use rand::RngExt;

    let mut branched = 0;
    for seed in 0..10 {
        let random = &mut solve_core::random_stream(seed, 0);
        let mut draw = |low: f64| {
            (0..24)
                .map(|_| random.random_range(low..2.0 * low))
                .collect::<Vec<f64>>()
        };
        let instance =
            ufl_approx::Instance::from_matrix(draw(500.0), (0..40).map(|_| draw(1000.0))).unwrap();
        let options = ufl_approx::Options::default().threads(2).iterations(20);
        let ours = ufl_approx::solve(&instance, &options).unwrap();
        let optimum = ufl_approx::mip(&instance, &options).unwrap().objective();
        assert!(
            ours.status() == ufl_approx::Status::Optimal && ours.lower_bound() <= Some(optimum),
            "seed {seed}"
        );
        branched += usize::from(ours.solution().certificate().unwrap().bound() < 0.999 * optimum);
    }
    assert!(branched >= 4, "{branched}");
}
