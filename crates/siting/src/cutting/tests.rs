use rand::RngExt;
use solve_core::{Metric, Options, Point, random_stream};

use super::*;
use crate::tree::Tree;
use crate::trials::Trial;

fn budget() -> Budget {
    Budget::start(&Options::default().threads(1).iterations(1))
}

/// How a proof ended.
struct End {
    cost: f64,
    bound: f64,
    has_cut: bool,
    has_branched: bool,
}

/// Solves one LP at a time, and holds each bound on the way to the `optimum`.
fn finish(mut proof: BranchAndCut<'_>, optimum: f64, seed: u64) -> End {
    let mut has_cut = false;
    let mut has_branched = false;
    while !proof.is_finished() {
        proof.advance(|| f64::INFINITY, 1, &budget());
        assert!(proof.bound() <= optimum * (1.0 + 1e-12), "seed {seed}");
        has_cut |= proof.program.has_cuts();
        has_branched |= !proof.waiting.is_empty();
    }
    End {
        cost: proof.incumbent.cost,
        bound: proof.bound(),
        has_cut,
        has_branched,
    }
}

/// None if the Lagrangian bound leaves nothing to prove.
fn try_with_lists(len: usize, seed: u64) -> Option<End> {
    let trial = Trial::draw(seed)?;
    let Trial {
        costs,
        optimum,
        start,
        ..
    } = &trial;
    let mut lists = NearList::for_all(costs, len, &budget());
    let mut root = Bound::new(costs, trial.rule(), &lists, vec![0.0; costs.clients()]);
    root.raise(*start, 1 + seed as usize % 20, &mut lists, &budget());
    let is_open = !budget().accepts(*start, root.value());
    is_open.then(|| {
        finish(
            BranchAndCut::new(costs, trial.rule(), &lists, &root, *start, &budget()),
            *optimum,
            seed,
        )
    })
}

#[test]
fn without_the_search_it_finds_the_optimum_and_never_bounds_above_it() {
    let ends: Vec<(u64, End)> = (0..1200)
        .filter_map(|seed| Some((seed, try_with_lists(usize::MAX, seed)?)))
        .collect();
    // A start that is millions of times too dear leaves the LP too coarse a unit.
    let unproved = ends
        .iter()
        .filter(|(_, end)| !budget().accepts(end.cost, end.bound));
    assert!(unproved.count() <= ends.len() / 20);
    assert!(ends.iter().filter(|(_, end)| end.has_cut).count() > 60);
    assert!(ends.iter().filter(|(_, end)| end.has_branched).count() > 5);
}

#[test]
fn short_lists_weaken_the_bound_and_keep_it_true() {
    let ends = (0..400).filter_map(|seed| try_with_lists(2, seed));
    assert!(
        ends.filter(|end| !budget().accepts(end.cost, end.bound))
            .count()
            > 20
    );
}

#[test]
fn on_points_it_proves_what_the_tree_does() {
    let mut with_cuts = 0;
    for seed in 0..12 {
        // A grid that is only a little uneven has many odd cycles.
        let random = &mut random_stream(seed, 0);
        let mut coordinate = |step: usize| 100.0 * step as f64 + random.random_range(0.0..20.0);
        let points: Vec<Point> = (0..100)
            .map(|at| Point::planar(coordinate(at / 10), coordinate(at % 10)))
            .collect();
        let metric = [Metric::Euclidean, Metric::EuclideanFloor][seed as usize % 2];
        let costs = ServiceCosts::from_points(metric, points.clone(), points).unwrap();
        let prices = [400.0; 100];
        let rule = if seed % 3 == 0 {
            Rule::Prices(&prices)
        } else {
            Rule::Count(8 + seed as usize)
        };
        let start = 1.01 * crate::solve(&costs, rule, &budget()).unwrap().objective();
        let mut lists = NearList::for_all(&costs, 100, &budget());
        let mut root = Bound::new(&costs, rule, &lists, vec![0.0; 100]);
        root.raise(start, 300, &mut lists, &budget());

        let mut tree = Tree::new(&costs, rule, &root, start, &budget()).unwrap();
        let open = tree.grow(start, usize::MAX, &budget()).unwrap();
        let optimum =
            rule.opening_cost(&open) + crate::Plan::nearest(&costs, open).service_cost(&costs);
        let end = finish(
            BranchAndCut::new(&costs, rule, &lists, &root, start, &budget()),
            optimum,
            seed,
        );
        assert!(
            budget().accepts(optimum, end.bound) && budget().accepts(end.cost, tree.bound()),
            "seed {seed}"
        );
        with_cuts += usize::from(end.has_cut);
    }
    assert!(with_cuts >= 6, "{with_cuts}");
}
