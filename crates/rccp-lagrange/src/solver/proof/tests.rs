use rand::RngExt;
use solve_core::{Budget, Options};

use super::branch_and_cut;
use crate::brute_force::brute_force;
use crate::contracted::{Contracted, Route};
use crate::generate::Plane;
use crate::solver::bound::Bound;
use crate::solver::construct::cut_into_tours;
use crate::solver::fixing::core_below;
use crate::solver::index::Index;
use crate::solver::roots::Roots;
use crate::{Instance, Symmetrise};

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
        let routes: Vec<Route> = searched
            .solution()
            .tours()
            .iter()
            .map(|tour| tour.stops().to_vec())
            .collect();
        let budget = Budget::start(&options);
        let graph = Contracted::new(&instance);
        let index = Index::new(&instance, (0..24).collect());
        let mut bound = Bound::new(Roots::Plain(&graph), &index, Vec::new(), &budget).unwrap();
        (0..12).for_each(|_| _ = bound.raise(&routes, graph.total_length(&routes), &budget));
        let core = core_below(&graph, &bound, searched.objective() * 1.0001).unwrap();
        let proof = branch_and_cut(&core, || f64::INFINITY, &budget);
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

        let graph = Contracted::new(&instance);
        let ring: Vec<usize> = (0..customers).collect();
        let routes = cut_into_tours(&graph, &ring);
        let index = Index::new(&instance, ring);
        let mut bound = Bound::new(Roots::Plain(&graph), &index, Vec::new(), &budget).unwrap();
        (0..seed % 8).for_each(|_| _ = bound.raise(&routes, graph.total_length(&routes), &budget));
        assert!(bound.value <= optimum, "seed {seed}");
        for ceiling in [1.0001 * optimum, 3.0 * optimum] {
            let core = core_below(&graph, &bound, ceiling).unwrap();
            let proof = branch_and_cut(&core, || f64::INFINITY, &budget);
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
