//! The ways for instances that are too large for one table, on small ones with a small limit.

use solve_core::{Budget, Options};

use super::{generation, mclp};
use crate::generate::Plane;
use crate::reach::Reach;
use crate::{Instance, Solution, Status};

const MOST_ENTRIES: usize = 4000;
const GROUPED_ENTRIES: usize = 100_000;

fn optimum(instance: &Instance) -> f64 {
    let outcome = crate::solve(instance, &Options::default().iterations(100)).unwrap();
    assert_eq!(outcome.status(), Status::Optimal);
    outcome.objective()
}

fn budget() -> Budget {
    Budget::start(&Options::default().iterations(6))
}

#[test]
fn set_covering_on_some_clients_covers_all_and_bounds_the_optimum() {
    for seed in 0..5 {
        let instance = Instance::lscp(Plane::new(400).generate(seed).unwrap(), 300.0).unwrap();
        let reach = Reach::new(&instance);
        assert!(
            reach
                .covering(&Vec::from_iter(0..400), 300.0, MOST_ENTRIES)
                .is_none()
        );
        let found = generation::solve(&reach, MOST_ENTRIES, &budget());
        let count = Solution::nearest(&instance, found.open)
            .check(&instance)
            .unwrap();
        let optimum = optimum(&instance);
        assert!(
            (0.6 * optimum..=optimum).contains(&found.bound),
            "seed {seed}"
        );
        assert!(count <= 2.0 * optimum, "seed {seed}");
    }
}

#[test]
fn maximal_covering_on_groups_of_points_bounds_the_optimum() {
    for seed in 0..3 {
        let instance = Instance::mclp(Plane::new(1500).generate(seed).unwrap(), 200.0, 1).unwrap();
        let reach = Reach::new(&instance);
        assert!(
            reach
                .maximal(&Vec::from_iter(0..1500), GROUPED_ENTRIES)
                .is_none()
        );
        let budget = budget().with_sense(instance.sense());
        let found = mclp::solve_within(&reach, GROUPED_ENTRIES, &budget).unwrap();
        let covered = Solution::nearest(&instance, found.open.clone())
            .check(&instance)
            .unwrap();
        let all_weight: f64 = instance.service_costs().weights().iter().sum();
        let optimum = optimum(&instance);
        assert!(
            (optimum..all_weight).contains(&found.bound),
            "seed {seed}: {covered} to {} for {optimum}",
            found.bound
        );
        assert!(
            covered >= 0.85 * optimum,
            "seed {seed}: {covered} to {} for {optimum}",
            found.bound
        );
    }
}

/// With one site to open, a table's optimum is its best column. Its radius grows by at most twice the width.
#[test]
fn the_narrower_the_groups_the_closer_their_bound() {
    for seed in 0..3 {
        let instance = Instance::mclp(Plane::new(1500).generate(seed).unwrap(), 200.0, 1).unwrap();
        let optimum = optimum(&instance);
        for (width, most_ratio) in [(0.0, 1.001), (15.0, 1.33), (50.0, 2.25)] {
            let coarse = Reach::new(&instance).coarse(&Vec::from_iter(0..1500), width, usize::MAX);
            let table = coarse.unwrap().generous;
            let weight = |column| {
                table
                    .covered
                    .of(column)
                    .map(|row| table.rows[row].penalty)
                    .sum::<f64>()
            };
            let bound = (0..table.columns.len()).map(weight).fold(0.0, f64::max);
            assert!(
                (optimum..most_ratio * optimum).contains(&bound),
                "{bound} for {optimum} at {width}"
            );
        }
    }
}
