//! Both problems against brute force over all cuts, in whole tenths.

use std::time::Duration;

use flow_cover::{Algorithm, Fault, Instance, Options, Parameters, Solution, Status, generate};
use petgraph::graph::UnGraph;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn in_tenths(demands: &[u32], edges: &[(u32, u32, u32)]) -> Instance {
    let mut graph = UnGraph::<u32, u32>::default();
    demands
        .iter()
        .for_each(|&demand| _ = graph.add_node(demand));
    graph.extend_with_edges(edges);
    Instance::from_graph(
        &graph,
        |&demand| f64::from(demand) / 10.0,
        |&capacity| f64::from(capacity) / 10.0,
    )
    .unwrap()
}

fn as_set(nodes: &[usize]) -> u32 {
    nodes.iter().map(|node| 1 << node).sum()
}

/// Demands, edges and costs.
type Network = (Vec<u32>, Vec<(u32, u32, u32)>, Vec<f64>);

fn network() -> impl Strategy<Value = Network> {
    (1..10_u32).prop_flat_map(|nodes| {
        let wild = (-9.0..15.0).prop_map(|exponent| 10_f64.powf(exponent));
        let costs = prop_oneof![3 => vec((0..9).prop_map(f64::from), nodes as usize), 1 => vec(wild, nodes as usize)];
        (vec(prop_oneof![Just(0), 0..20_u32], nodes as usize), vec((0..nodes, 0..nodes, 0..9_u32), 0..25), costs)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_answer_agrees_with_brute_force((demands, edges, costs) in network()) {
        let members = |set: u32| (0..demands.len()).filter(move |node| set >> node & 1 == 1);
        let cut = |set: u32| edges.iter().filter(|edge| (set >> edge.0 ^ set >> edge.1) & 1 == 1).map(|edge| edge.2).sum::<u32>();
        let deficient: Vec<u32> = (1..1 << demands.len()).filter(|&set| members(set).any(|node| cut(set) < demands[node])).collect();
        let covers: Vec<u32> = (0..1 << demands.len()).filter(|sources| deficient.iter().all(|set| set & sources != 0)).collect();
        let fewest = f64::from(covers.iter().map(|sources| sources.count_ones()).min().unwrap());
        let cheapest = covers.iter().map(|&sources| members(sources).map(|node| costs[node]).sum()).fold(f64::INFINITY, f64::min);

        let plain = in_tenths(&demands, &edges);
        let options = Options::default().threads(2);
        let priced = plain.clone().with_costs(costs.clone()).unwrap();
        for (name, instance, optimum) in [("auto", &plain, fewest), ("naive", &plain, fewest), ("auto", &priced, cheapest), ("ratio", &priced, cheapest), ("greedy", &priced, cheapest)] {
            let outcome = Algorithm::named(name).unwrap().run(instance, &Parameters::default(), &options).unwrap();
            let sources = as_set(outcome.solution().sources());
            prop_assert!(covers.contains(&sources), "{name}");
            if let Some(bound) = outcome.lower_bound() {
                prop_assert!(bound <= optimum * (1.0 + 1e-9) && outcome.status() == Status::Optimal, "{name}: {outcome:?} against {optimum}");
            } else {
                prop_assert!(members(sources).all(|source| !covers.contains(&(sources ^ 1 << source))), "{name} keeps a needless source");
            }
        }

        let solution = flow_cover::solve(&plain, &options).unwrap().into_solution();
        let sets: Vec<u32> = solution.certificate().unwrap().iter().map(|set| as_set(set)).collect();
        prop_assert!(sets.len() == solution.sources().len() && sets.iter().all(|set| deficient.contains(set)));
        prop_assert_eq!(sets.iter().sum::<u32>(), sets.iter().fold(0, |all, set| all | set), "the sets overlap");
    }
}

#[test]
fn decimal_capacities_meet_the_demand_that_they_add_up_to() {
    let instance = in_tenths(&[8, 0, 0], &[(0, 1, 1), (0, 2, 7)]);
    assert_eq!(Solution::new(vec![1, 2]).check(&instance), Ok(2.0));
    assert_eq!(
        Solution::new(vec![2]).check(&instance),
        Err(Fault::Short(0))
    );
    assert_eq!(
        Solution::new(vec![0, 0]).check(&instance),
        Err(Fault::BadSource(0))
    );
}

#[test]
fn the_knapsack_family_gets_its_known_optimum() {
    for seed in 0..5 {
        let (instance, optimum) = generate::knapsack(60, seed).unwrap();
        let outcome = flow_cover::solve(&instance, &Options::default().iterations(20)).unwrap();
        assert_eq!(
            (outcome.objective(), outcome.status()),
            (optimum, Status::Optimal)
        );
    }
}

#[test]
fn with_no_time_or_one_round_there_is_still_a_cover_and_a_true_bound() {
    let plain = generate::grid(12, 1).unwrap();
    for instance in [
        generate::with_random_costs(plain.clone(), 1).unwrap(),
        plain,
    ] {
        let optimum = flow_cover::solve(&instance, &Options::default())
            .unwrap()
            .objective();
        for (algorithm, options) in Algorithm::ALL.iter().flat_map(|it| {
            [
                (it, Options::default().time_limit(Duration::ZERO)),
                (it, Options::default().iterations(1)),
            ]
        }) {
            let outcome = algorithm
                .run(&instance, &Parameters::default(), &options)
                .unwrap();
            assert!(
                outcome.lower_bound().unwrap_or(0.0) <= optimum && optimum <= outcome.objective()
            );
        }
    }
}
