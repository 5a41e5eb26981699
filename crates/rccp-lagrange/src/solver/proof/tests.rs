use rand::RngExt;
use rand::seq::SliceRandom;
use solve_core::{Budget, Options};

use super::branch_and_cut;
use crate::brute_force::brute_force;
use crate::contracted::Contracted;
use crate::generate::Plane;
use crate::solver::construct::cut_into_tours;
use crate::{Instance, Solution, Symmetrise};

/// A proof that knows of no solution below the `ceiling`.
fn unaided(instance: &Instance, ceiling: f64, budget: &Budget) -> super::Proof {
    let graph = Contracted::new(instance);
    let start: Solution =
        graph.solution(cut_into_tours(&graph, &Vec::from_iter(0..graph.customers)));
    branch_and_cut(instance, f64::INFINITY, &start, || ceiling, budget)
}

/// The search usually has the optimum before the proof starts, which would hide a cut that removes it.
#[test]
fn it_finds_the_optimum_that_a_slightly_higher_ceiling_hides() {
    let options = Options::default().iterations(50).threads(1);
    let longer = (0..40).map(|seed| (seed, 1 + seed % 6, 2 + seed % 3 / 2));
    let one_stop = (0..12).map(|seed| (seed, 1 + 2 * seed, 1));
    for (seed, tours, min_stops) in longer.chain(one_stop) {
        let instance = Plane::new(24, 1 + seed % 5, tours)
            .generate(seed as u64)
            .unwrap()
            .with_min_stops(min_stops)
            .unwrap();
        let searched = crate::solve(&instance, &options).unwrap();
        let proof = unaided(
            &instance,
            searched.objective() * 1.0001,
            &Budget::start(&options),
        );
        assert!(
            (proof.better.unwrap().cost(&instance) - searched.objective()).abs() < 1e-3
                && proof.lower_bound <= searched.objective() + 1e-9,
            "seed {seed}, at least {min_stops} stops"
        );
    }
}

/// A tight ceiling tries the removal of links by reduced cost, and a loose one the cuts.
#[test]
fn with_one_stop_tours_it_finds_the_optimum_of_any_matrix_unaided() {
    let budget = Budget::start(&Options::default().iterations(50).threads(1));
    for seed in 0..400 {
        let random = &mut solve_core::random_stream(seed, 0);
        let customers = random.random_range(2..11);
        let depots = random.random_range(1..4);
        let tours = random.random_range(1..customers);
        let nodes = customers + depots;
        let rows: Vec<Vec<f64>> = (0..nodes)
            .map(|_| {
                (0..nodes)
                    .map(|_| random.random_range(0.1..1.0_f64).powi(3))
                    .collect()
            })
            .collect();
        let instance = Instance::from_matrix(&rows, depots, tours, Symmetrise::Max).unwrap();
        let instance = instance.with_min_stops(1).unwrap();
        let optimum = brute_force(&instance);
        for ceiling in [1.0001 * optimum, 3.0 * optimum] {
            let proof = unaided(&instance, ceiling, &budget);
            assert!(
                proof.better.unwrap().cost(&instance) <= optimum * (1.0 + 1e-6),
                "seed {seed}"
            );
            assert!(
                (optimum * (1.0 - 1e-6)..=optimum * (1.0 + 1e-9)).contains(&proof.lower_bound),
                "seed {seed}"
            );
        }
    }
}

/// Teeth are pairs or chains that are joined for nothing, between two odd cycles that are cheap: the subtour LP takes
/// half of each cycle, and only a comb cuts that off.
#[test]
fn combs_raise_the_root_and_never_past_the_optimum() {
    let budget = Budget::start(&Options::default().iterations(50).threads(1));
    let mut closed = 0;
    for seed in 0..60 {
        let random = &mut solve_core::random_stream(seed, 0);
        let chain = 2 + seed as usize % 3;
        let mut nodes: Vec<usize> = (0..3 * chain).collect();
        nodes.shuffle(random);
        let mut rows = vec![vec![0.0; nodes.len()]; nodes.len()];
        for (one, &row) in nodes.iter().enumerate() {
            for (other, &column) in nodes.iter().enumerate() {
                let is_in_chain = one / chain == other / chain && one.abs_diff(other) == 1;
                let is_in_cycle =
                    one % chain == other % chain && [0, chain - 1].contains(&(one % chain));
                let base = [(is_in_chain, 0.0), (is_in_cycle, 1.0)]
                    .iter()
                    .find(|kind| kind.0)
                    .map_or(3.0, |kind| kind.1);
                rows[row][column] = base + random.random_range(0.0..0.1);
            }
        }
        let instance = Instance::from_matrix(&rows, 1, 1, Symmetrise::Max).unwrap();
        let optimum = brute_force(&instance);
        let mut root = super::Root::new(&instance, f64::INFINITY, None, 2.0 * optimum);
        let mut bound = 0.0;
        while let Some(turn) = root.turn(None, &budget) {
            bound = turn.bound;
            assert!(bound <= optimum * (1.0 + 1e-12), "seed {seed}");
            if turn.is_last {
                break;
            }
        }
        // Without combs the bound would be a whole unit short.
        closed += usize::from(bound > optimum - 0.5);
    }
    assert_eq!(closed, 60);
}
