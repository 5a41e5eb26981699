//! Budgets, outcomes, distances and the spatial index.

use std::time::Duration;

use rand::RngExt;
use solve_core::{
    Budget, Interrupt, Metric, NearestIndex, Options, Outcome, Point, Status, random_stream,
};

#[test]
fn an_iteration_limit_lifts_the_default_time_limit() {
    assert!(Budget::start(&Options::default()).remaining().is_some());
    let budget = Budget::start(&Options::default().iterations(2));
    assert_eq!(budget.remaining(), None);
    assert!(budget.allows_iteration(1) && !budget.allows_iteration(2));
}

#[test]
fn no_time_and_an_interrupt_both_spend_the_budget() {
    assert!(Budget::start(&Options::default().time_limit(Duration::ZERO)).is_spent());
    let interrupt = Interrupt::default();
    let budget = Budget::start(
        &Options::default()
            .time_limit(Duration::MAX)
            .interrupt(interrupt.clone()),
    );
    assert!(!budget.is_spent());
    interrupt.raise();
    assert!(budget.is_spent());
}

#[test]
fn optimal_needs_a_bound_within_a_millionth() {
    assert_eq!(
        Outcome::new((), 1e6, Some(1e6 - 0.9)).status(),
        Status::Optimal
    );
    assert_eq!(
        Outcome::new((), 1e6, Some(1e6 - 1.1)).status(),
        Status::Feasible
    );
    assert_eq!(Outcome::new((), 0.0, None).status(), Status::Feasible);
    assert_eq!(Outcome::new((), 0.0, Some(0.0)).gap(), Some(0.0));
}

#[test]
fn great_circles_are_right_across_the_date_line_and_to_the_antipode() {
    let degree = 6371.0088_f64.to_radians();
    let between = |a: (f64, f64), b: (f64, f64)| {
        Metric::GreatCircle.distance(Point::geographic(a.0, a.1), Point::geographic(b.0, b.1))
    };
    assert!((between((0.0, 179.5), (0.0, -179.5)) - degree).abs() < 1e-9);
    assert!((between((10.0, 20.0), (-10.0, -160.0)) - 180.0 * degree).abs() < 1e-3);
    assert_eq!(between((35.0, 139.0), (35.0, 139.0)), 0.0);
}

#[test]
fn the_index_yields_the_nearest_points_in_order_even_when_many_coincide() {
    let mut random = random_stream(1, 0);
    let mut coordinate = || f64::from(random.random_range(0..4)) * 20.0;
    let points: Vec<Point> = (0..500)
        .map(|_| Point::geographic(coordinate(), coordinate()))
        .collect();
    let place = Point::geographic(33.0, 21.0);
    let scattered: Vec<Point> = (0..3000)
        .map(|_| Point::planar(random.random(), random.random::<f64>().powi(3)))
        .collect();
    for (points, place) in [(points, place), (scattered, Point::planar(0.3, 0.1))] {
        let index = NearestIndex::new(points.iter().copied().enumerate());
        let distance = |&it: &Point| Metric::Euclidean.distance(place, it);
        let mut all: Vec<f64> = points.iter().map(distance).collect();
        all.sort_by(f64::total_cmp);
        for count in [0, 1, 7, 60, 499, usize::MAX] {
            assert!(
                index
                    .nearest(place, count)
                    .map(|label| distance(&points[label]))
                    .eq(all.iter().copied().take(count)),
                "{count}"
            );
        }
    }
}

#[test]
fn solves_in_a_parallel_loop_do_not_nest() {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use rayon::prelude::*;

    let running = AtomicUsize::new(0);
    let solve = |_| {
        let others = running.fetch_add(1, SeqCst);
        Budget::start(&Options::default()).in_pool(|| std::thread::sleep(Duration::from_millis(1)));
        running.fetch_sub(1, SeqCst);
        others
    };
    let one_thread = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    assert_eq!(
        one_thread.install(|| (0..20).into_par_iter().with_max_len(1).map(solve).max()),
        Some(0)
    );
}
