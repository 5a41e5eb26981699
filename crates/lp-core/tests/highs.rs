//! Each habit of HiGHS that this crate guards against.

use std::time::Duration;

use lp_core::{Column, Error, LpSolution, MipOptions, Model, Status};
use rand::RngExt;
use solve_core::{Budget, Interrupt, Options, random_stream};

fn ample() -> Budget {
    Budget::start(&Options::default().time_limit(Duration::from_secs(600)))
}

fn optimum(model: &mut Model) -> LpSolution {
    match model.solve_lp(&ample()) {
        Ok(Status::Optimal(solution)) => solution,
        other => panic!("{other:?}"),
    }
}

/// Cornuéjols and Dawande's market split: branch and bound needs hours even to find a solution.
fn market_split() -> Model {
    let mut model = Model::new();
    let mut random = random_stream(0, 0);
    let columns: Vec<Column> = (0..70)
        .map(|_| model.add_integer_column(1.0, 0.0..=1.0))
        .collect();
    for _ in 0..8 {
        let terms: Vec<_> = columns
            .iter()
            .map(|&column| (column, f64::from(random.random_range(0..100))))
            .collect();
        let half = (terms.iter().map(|term| term.1).sum::<f64>() / 2.0).floor();
        model.add_row(half..=half, terms);
    }
    model
}

fn random_cover(size: usize) -> (Model, Vec<Column>) {
    let mut model = Model::new();
    let mut random = random_stream(1, 0);
    let columns: Vec<Column> = (0..size)
        .map(|_| model.add_integer_column(random.random_range(1.0..2.0), 0.0..=1.0))
        .collect();
    for _ in 0..size {
        model.add_row(
            1.0..,
            (0..6).map(|_| (columns[random.random_range(0..size)], 1.0)),
        );
    }
    (model, columns)
}

#[test]
fn duals_and_reduced_costs_have_the_textbook_signs() {
    let mut model = Model::new();
    let [x, y, z] = [2.0, 3.0, 7.0].map(|cost| model.add_column(cost, 0.0..));
    let demand = model.add_row(4.0.., [(x, 1.0), (y, 1.0), (z, 1.0)]);
    let supply = model.add_row(..=1.0, [(x, 1.0)]);
    let lp = optimum(&mut model);
    assert_eq!(
        [lp.dual(demand), lp.dual(supply), lp.reduced_cost(z)],
        [3.0, -1.0, 4.0]
    );
}

#[test]
fn infeasible_and_unbounded_are_told_apart() {
    let mut model = Model::new();
    let x = model.add_column(-1.0, 0.0..);
    assert_eq!(model.solve_lp(&ample()), Ok(Status::Unbounded));
    let y = model.add_integer_column(0.0, 0.0..=1.0);
    model.add_row(..=1.0, [(x, 1.0)]);
    model.add_row(0.3..=0.6, [(y, 1.0)]);
    assert_eq!(optimum(&mut model).objective(), -1.0);
    assert_eq!(
        model.solve_mip(&ample(), &MipOptions::default()),
        Ok(Status::Infeasible)
    );
    model.add_row(2.0.., [(x, 1.0)]);
    assert_eq!(model.solve_lp(&ample()), Ok(Status::Infeasible));
}

#[test]
fn the_safe_bound_of_an_infeasible_model_is_infinite_even_with_an_unlimited_column() {
    let mut model = Model::new();
    model.add_column(1.0, 0.0..);
    let whole = model.add_integer_column(0.0, 0.0..=1.0);
    model.add_row(0.3..=0.6, [(whole, 1.0)]);
    let status = model.solve_mip(&ample(), &MipOptions::default()).unwrap();
    assert_eq!(model.safe_bound(&status), f64::INFINITY);
}

#[test]
fn a_model_without_columns_is_solved_without_a_panic() {
    let mut model = Model::new();
    assert_eq!(optimum(&mut model).objective(), 0.0);
    assert_eq!(
        model
            .solve_mip(&ample(), &MipOptions::default())
            .unwrap()
            .lower_bound(),
        0.0
    );
    model.add_row(1.0.., []);
    assert_eq!(model.solve_lp(&ample()), Ok(Status::Infeasible));
}

#[test]
fn a_stop_without_an_incumbent_gives_no_solution_but_a_bound() {
    let status = market_split()
        .solve_mip(&ample(), &MipOptions::default().node_limit(5))
        .unwrap();
    assert!(matches!(status, Status::Stopped(_)));
    assert_eq!(status.solution(), None);
    assert!(status.lower_bound() > 10.0);
}

#[test]
fn the_deadline_stops_a_search_that_would_take_hours() {
    let budget = Budget::start(&Options::default().time_limit(Duration::from_millis(100)));
    assert!(matches!(
        market_split().solve_mip(&budget, &MipOptions::default()),
        Ok(Status::Stopped(_))
    ));
}

#[test]
fn an_interrupt_stops_a_running_search() {
    let interrupt = Interrupt::default();
    let raised_on_progress = interrupt.clone();
    let options = Options::default()
        .time_limit(Duration::MAX)
        .interrupt(interrupt)
        .listener(move |_| raised_on_progress.raise());
    let status = market_split().solve_mip(
        &Budget::start(&options),
        &MipOptions::default().report_progress(1.0),
    );
    assert!(matches!(status, Ok(Status::Stopped(_))));
}

#[test]
fn optimal_means_a_millionth_and_not_the_default_gap_of_highs() {
    let (mut model, _) = random_cover(60);
    // With this constant, nearly any cover is within 1e-4 of the optimum.
    model.add_column(1e5, 1.0..=1.0);
    let status = model.solve_mip(&ample(), &MipOptions::default()).unwrap();
    let Status::Optimal(solution) = &status else {
        panic!("{status:?}")
    };
    assert!(solution.objective() - status.lower_bound() <= 1e-6 * solution.objective());
}

#[test]
fn a_mip_without_integer_columns_has_its_lp_bound() {
    let mut model = Model::new();
    model.add_column(-2.0, 0.0..=1.5);
    assert_eq!(
        model
            .solve_mip(&ample(), &MipOptions::default())
            .unwrap()
            .lower_bound(),
        -3.0
    );
}

#[test]
fn a_solve_after_added_rows_starts_warm() {
    let (mut model, columns) = random_cover(400);
    let cold = optimum(&mut model);
    let unused = *columns
        .iter()
        .find(|&&column| cold.reduced_cost(column) > 0.01)
        .unwrap();
    model.add_row(0.01.., [(unused, 1.0)]);
    let warm = optimum(&mut model);
    assert!(warm.objective() > cold.objective());
    assert!(
        warm.iterations() < cold.iterations() / 5,
        "{} against {}",
        warm.iterations(),
        cold.iterations()
    );
}

#[test]
fn earlier_solves_do_not_count_against_the_time_limit() {
    let (mut model, columns) = random_cover(6000);
    let limited =
        |millis| Budget::start(&Options::default().time_limit(Duration::from_millis(millis)));
    model.solve_lp(&limited(300)).unwrap();
    model.add_row(0.5.., [(columns[0], 1.0)]);
    let budget = limited(200);
    let stopped = matches!(model.solve_lp(&budget), Ok(Status::Stopped(_)));
    assert!(
        !stopped || budget.remaining() < Some(Duration::from_millis(100)),
        "stopped with time left"
    );
}

#[test]
fn a_start_is_kept_even_when_there_is_no_time() {
    let (mut model, columns) = random_cover(30);
    let options = MipOptions::default().start(columns.iter().map(|&column| (column, 1.0)));
    let status = model
        .solve_mip(
            &Budget::start(&Options::default().time_limit(Duration::ZERO)),
            &options,
        )
        .unwrap();
    assert!(
        columns
            .iter()
            .all(|&column| status.solution().unwrap().is_chosen(column))
    );
}

#[test]
fn an_infeasible_start_is_refused_aloud() {
    let mut model = market_split();
    let escape = model.add_integer_column(0.0, 0.0..=1.0);
    assert!(matches!(
        model.solve_mip(&ample(), &MipOptions::default().start([(escape, 1.0)])),
        Err(Error::BadStart(_))
    ));
}

#[test]
fn a_start_reaches_highs_after_later_edits() {
    // Rows planted around a known solution: HiGHS cannot find it, but proves it optimal once given.
    let mut model = Model::new();
    let mut random = random_stream(2, 0);
    let columns: Vec<Column> = (0..70)
        .map(|_| model.add_integer_column(0.0, 0.0..=1.0))
        .collect();
    let options = MipOptions::default()
        .start(columns[..35].iter().map(|&column| (column, 1.0)))
        .node_limit(5);
    for _ in 0..8 {
        let terms: Vec<_> = columns
            .iter()
            .map(|&column| (column, f64::from(random.random_range(0..100))))
            .collect();
        let planted: f64 = terms[..35].iter().map(|term| term.1).sum();
        model.add_row(planted..=planted, terms);
    }
    assert!(matches!(
        model.solve_mip(&ample(), &options),
        Ok(Status::Optimal(_))
    ));
}

#[test]
fn repeated_entries_add_up() {
    let mut model = Model::new();
    let x = model.add_column(1.0, 0.0..);
    model.add_row(6.0.., [(x, 1.0), (x, 2.0)]);
    assert_eq!(optimum(&mut model).value(x), 2.0);
}

#[test]
fn numbers_that_highs_would_misread_are_errors() {
    for (cost, limit, entry) in [
        (1e20, 1.0, 1.0),
        (f64::NAN, 1.0, 1.0),
        (1.0, 1e20, 1.0),
        (1.0, 1.0, 1e15),
    ] {
        let mut model = Model::new();
        let x = model.add_column(cost, 0.0..=f64::INFINITY);
        model.add_row(..=limit, [(x, entry)]);
        assert!(
            matches!(model.solve_lp(&ample()), Err(Error::OutOfRange { .. })),
            "{cost} {limit} {entry}"
        );
    }
}

#[test]
fn a_column_of_another_model_is_an_error() {
    let foreign = Model::new().add_column(1.0, 0.0..);
    let mut model = Model::new();
    model.add_row(0.0.., [(foreign, 1.0)]);
    assert_eq!(model.solve_lp(&ample()), Err(Error::UnknownColumn(0)));
}

#[test]
fn models_solve_side_by_side_whatever_thread_counts_were_asked_for() {
    let solve = |threads| {
        let budget = Budget::start(
            &Options::default()
                .threads(threads)
                .time_limit(Duration::MAX),
        );
        random_cover(40)
            .0
            .solve_mip(&budget, &MipOptions::default())
            .unwrap()
            .solution()
            .unwrap()
            .objective()
    };
    let here = [solve(1), solve(4)];
    let elsewhere = std::thread::scope(|scope| {
        [2, 3]
            .map(|threads| scope.spawn(move || solve(threads)))
            .map(|job| job.join().unwrap())
    });
    assert_eq!(here, elsewhere);
}

#[test]
fn changed_limits_take_effect_and_the_duals_prove_the_new_optimum() {
    let (mut model, columns) = random_cover(100);
    let free = optimum(&mut model);
    let unused = *columns
        .iter()
        .find(|&&column| free.reduced_cost(column) > 0.01)
        .unwrap();
    model.set_limits(unused, 1.0..=1.0);
    let fixed = optimum(&mut model);
    assert!(fixed.value(unused) == 1.0 && fixed.objective() > free.objective() + 0.01);
    assert!((fixed.objective() - 1e-6..=fixed.objective()).contains(&model.proven_bound(&fixed)));
    assert!(model.proven_bound(&free) <= fixed.objective());
}

#[test]
fn crossed_limits_are_infeasible_and_vast_ones_hold_under_any_budget() {
    let budgets = [
        Options::default().time_limit(Duration::MAX).gap(f64::NAN),
        Options::default().gap(f64::INFINITY),
    ];
    for budget in budgets.iter().map(|options| {
        Budget::start(options)
            .part(f64::NAN)
            .with_iterations(u64::MAX)
    }) {
        let options = MipOptions::default()
            .nodes_per_iteration(9, &budget)
            .report_progress(0.0);
        let mut model = Model::new();
        let [x, y] = [1e-9, 1e15].map(|cost| model.add_integer_column(cost, 0.0..=1e19));
        model.add_row(1.0.., [(x, 1.0), (y, 1e14)]);
        assert!(model.solve_mip(&budget, &options).unwrap().lower_bound() <= 1e-9);
        model.set_limits(x, 2.0..=1.0);
        assert_eq!(model.solve_lp(&budget), Ok(Status::Infeasible));
        assert_eq!(model.solve_mip(&budget, &options), Ok(Status::Infeasible));
    }
}

#[test]
fn a_cost_that_highs_takes_for_zero_gives_no_false_optimum() {
    for (cost, most) in [
        (1e-9, 1e19),
        (1e-7, 1e9),
        (1e-9, f64::INFINITY),
        (1.1e-7, 1e9),
        (1e-9, 1.0),
    ] {
        let mut model = Model::new();
        let [x, y] = [cost, 5.0].map(|cost| model.add_integer_column(cost, 0.0..=most));
        model.add_row(1.0.., [(x, 1.0), (y, 1.0)]);
        model.add_integer_column(1.0, 1.0..=1.0);
        let status = model.solve_mip(&ample(), &MipOptions::default()).unwrap();
        let is_optimum = status.solution().unwrap().objective() <= 1.0 + 1e-6;
        assert!(status.lower_bound() <= 1.0 + cost + 1e-12, "{status:?}");
        assert!(
            is_optimum || matches!(status, Status::Stopped(_)),
            "{status:?}"
        );
        assert!(
            most > 1.0 || matches!(status, Status::Optimal(_)),
            "{status:?}"
        );
    }
}

#[test]
fn infeasibility_is_confirmed_only_where_it_holds() {
    let budget = Budget::unlimited();
    for starts_warm in [false, true] {
        // Each pair of three columns needs 1, so together they need 1.5.
        let mut model = Model::new();
        let columns = [1.0, 2.0, 3.0].map(|cost| model.add_column(cost, 0.0..=1.0));
        for first in 0..3 {
            model.add_row(
                1.0..,
                [(columns[first], 1.0), (columns[(first + 1) % 3], 1.0)],
            );
        }
        if starts_warm {
            assert!(model.solve_lp(&budget).unwrap().solution().is_some());
            assert!(!model.confirms_infeasible());
        }
        model.add_row(..=1.4, columns.map(|column| (column, 1.0)));
        assert_eq!(model.solve_lp(&budget), Ok(Status::Infeasible));
        assert!(model.confirms_infeasible());
    }
}
