use std::cmp::Reverse;
use std::collections::BinaryHeap;

use solve_core::Budget;

use super::Core;
use super::cuts::separate;
use super::relaxation::{Limits, Point, Relaxation};
use crate::contracted::Route;

/// Nodes of the tree for each iteration of a budget that counts work.
const NODES_PER_ITERATION: u64 = 100;
/// How many variables are tried before one is branched on.
const TRIALS: usize = 6;
const FRACTIONAL: f64 = 1e-5;

/// Returns a bound for the whole instance, and any solution found that beats the `incumbent`, which
/// gives the best length known elsewhere.
pub(in crate::solver) fn branch_and_cut(
    core: &Core<'_>,
    incumbent: impl Fn() -> f64,
    budget: &Budget,
) -> (f64, Option<Vec<Route>>) {
    let mut tree = Tree {
        core,
        budget,
        lp: Relaxation::new(core, Vec::new()),
        cutoff: core.ceiling,
        closed: core.ceiling,
        found: None,
    };
    let (mut open, mut nodes) = (BinaryHeap::from([(Reverse(0), 0)]), vec![Vec::new()]);
    let most = budget.iterations().map_or(u64::MAX, |iterations| {
        iterations.saturating_mul(NODES_PER_ITERATION)
    });
    for _ in 0..most {
        let Some(&(Reverse(bits), node)) = open.peek() else {
            break;
        };
        tree.cutoff = tree.cutoff.min(incumbent());
        let Some(children) = tree.expand(f64::from_bits(bits), std::mem::take(&mut nodes[node]))
        else {
            break;
        };
        open.pop();
        for (bound, limits) in children {
            open.push((Reverse(bound.to_bits()), nodes.len()));
            nodes.push(limits);
        }
    }
    let least_open = open.peek().map_or(f64::INFINITY, |&(Reverse(bits), _)| {
        core.graph.rounded(f64::from_bits(bits))
    });
    (least_open.min(tree.closed).min(tree.cutoff), tree.found)
}

struct Tree<'a> {
    core: &'a Core<'a>,
    budget: &'a Budget,
    lp: Relaxation<'a>,
    /// The best length known.
    cutoff: f64,
    /// The least bound of a node that was closed.
    closed: f64,
    found: Option<Vec<Route>>,
}

impl Tree<'_> {
    fn prunes(&mut self, bound: f64) -> bool {
        let bound = self.core.graph.rounded(bound);
        let prunes = self.cutoff - bound <= 0.9 * self.budget.target_gap() * self.cutoff;
        if prunes {
            self.closed = self.closed.min(bound);
        }
        prunes
    }

    /// A node's children with their bounds; no answer if the work was cut short.
    fn expand(
        &mut self,
        inherited: f64,
        mut limits: Vec<Limits>,
    ) -> Option<Vec<(f64, Vec<Limits>)>> {
        if self.prunes(inherited) {
            return Some(Vec::new());
        }
        self.lp.clear_out();
        let Some(point) = self.cut(&limits)? else {
            return Some(Vec::new());
        };
        let bound = point.bound.max(inherited);
        let candidates = self.candidates(&point.values);
        if candidates.is_empty() {
            self.record(self.core.routes(&point.values));
            self.closed = self.closed.min(self.core.graph.rounded(bound));
            return Some(Vec::new());
        }
        limits.extend(self.fixed_by_reduced_cost(&point, &limits));

        let mut best = (f64::NEG_INFINITY, Vec::new());
        for variable in candidates {
            let whole = Limits {
                variable,
                lower: 0.0,
                upper: if variable < self.core.links.len() {
                    1.0
                } else {
                    self.core.graph.instance.tours() as f64
                },
            };
            let now = limits
                .iter()
                .rfind(|limits| limits.variable == variable)
                .copied()
                .unwrap_or(whole);
            let (mut score, mut children) = (1.0, Vec::new());
            for side in [
                Limits {
                    upper: point.values[variable].floor(),
                    ..now
                },
                Limits {
                    lower: point.values[variable].ceil(),
                    ..now
                },
            ] {
                let limits = [&limits[..], &[side]].concat();
                let child = self.lp.solve(&limits, self.budget)?.bound.max(bound);
                score *= (child.min(self.cutoff) - bound) / (self.cutoff - bound) + 1e-3;
                children.push((child, limits));
            }
            if score > best.0 || best.1.is_empty() {
                best = (score, children);
            }
        }
        Some(best.1)
    }

    /// Adds cuts for as long as they help. The inner result is empty if the node is closed.
    fn cut(&mut self, limits: &[Limits]) -> Option<Option<Point>> {
        let (mut last, mut slow_rounds) = (f64::NEG_INFINITY, 0);
        loop {
            let point = self.lp.solve(limits, self.budget)?;
            if self.prunes(point.bound) {
                return Some(None);
            }
            slow_rounds += usize::from(point.bound - last < 0.01 * (self.cutoff - point.bound));
            last = point.bound;
            let gives_up = slow_rounds > if limits.is_empty() { 20 } else { 2 }
                && !self.candidates(&point.values).is_empty();
            let cuts = if gives_up {
                Vec::new()
            } else {
                separate(self.core, &point.values)
            };
            if cuts.is_empty() {
                return Some(Some(point));
            }
            self.lp.add(cuts);
        }
    }

    /// The most promising of the fractional variables: counts of tours, then long links near one half.
    fn candidates(&self, values: &[f64]) -> Vec<usize> {
        let fraction = |variable: usize| (values[variable] - values[variable].round()).abs();
        let promise = |variable: usize| {
            fraction(variable).powi(2)
                * self
                    .core
                    .links
                    .get(variable)
                    .map_or(f64::MAX, |link| link.length.sqrt())
        };
        let mut variables: Vec<usize> = (0..values.len())
            .filter(|&variable| fraction(variable) > FRACTIONAL)
            .collect();
        variables.sort_by(|&left, &right| promise(right).total_cmp(&promise(left)));
        variables.truncate(TRIALS);
        variables
    }

    fn fixed_by_reduced_cost(&self, point: &Point, limits: &[Limits]) -> Vec<Limits> {
        let mut is_free = vec![true; point.values.len()];
        limits
            .iter()
            .for_each(|limits| is_free[limits.variable] = false);
        let hopeless = |&link: &usize| {
            is_free[link]
                && self
                    .core
                    .graph
                    .rounded(point.bound + point.reduced_costs[link].abs() - 1e-8 * self.cutoff)
                    >= self.cutoff
        };
        let stays = |variable: usize| {
            let value = f64::from(point.reduced_costs[variable] < 0.0);
            Limits {
                variable,
                lower: value,
                upper: value,
            }
        };
        (0..self.core.links.len())
            .filter(hopeless)
            .map(stays)
            .collect()
    }

    fn record(&mut self, routes: Vec<Route>) {
        let graph = self.core.graph;
        if let Ok(length) = graph.solution(routes.clone()).check(graph.instance)
            && length < self.cutoff
        {
            (self.cutoff, self.found) = (length, Some(routes));
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use solve_core::Options;

    use super::*;
    use crate::brute_force::brute_force;
    use crate::contracted::Contracted;
    use crate::generate::Plane;
    use crate::solver::bound::Bound;
    use crate::solver::construct::cut_into_tours;
    use crate::solver::index::Index;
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
            let (budget, graph, index) = (
                Budget::start(&options),
                Contracted::new(&instance),
                Index::new(&instance, (0..24).collect()),
            );
            let mut bound = Bound::new(&graph, &index, Vec::new(), &budget).unwrap();
            (0..12).for_each(|_| _ = bound.raise(&routes, &budget));
            let core = Core::new(&graph, &bound, searched.objective() * 1.0001).unwrap();
            let (proved, found) = branch_and_cut(&core, || f64::INFINITY, &budget);
            assert!(
                (graph.total_length(&found.unwrap()) - searched.objective()).abs() < 1e-3
                    && proved <= searched.objective() + 1e-9,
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
            let mut bound = Bound::new(&graph, &index, Vec::new(), &budget).unwrap();
            (0..seed % 8).for_each(|_| _ = bound.raise(&routes, &budget));
            assert!(bound.value <= optimum, "seed {seed}");
            for ceiling in [1.0001 * optimum, 3.0 * optimum] {
                let core = Core::new(&graph, &bound, ceiling).unwrap();
                let (proved, found) = branch_and_cut(&core, || f64::INFINITY, &budget);
                assert!(
                    graph.total_length(&found.unwrap()) <= optimum * (1.0 + 1e-6),
                    "seed {seed}"
                );
                assert!(
                    (optimum * (1.0 - 1e-6)..=optimum * (1.0 + 1e-9)).contains(&proved),
                    "seed {seed}"
                );
            }
        }
    }
}
