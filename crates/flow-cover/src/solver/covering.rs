use std::collections::{BTreeMap, BTreeSet};

use lp_core::{MipOptions, Model, objective_scale};
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use solve_core::Budget;

use crate::{Error, Instance};

/// The cheapest choice that has a node in each of the deficient sets found so far. Sets that share no node,
/// even through others, are solved apart, and only when they have changed.
pub(super) struct Covering<'a> {
    instance: &'a Instance,
    is_forced: Vec<bool>,
    forced_cost: f64,
    /// Whether every cost is whole, so that a bound may be rounded up.
    is_whole: bool,
    sets: BTreeSet<Vec<usize>>,
    /// The last answer for each part, under its lowest node and its number of sets.
    answers: BTreeMap<(usize, usize), Answer>,
}

/// A row of the model: each node of a set, with its share.
type Shares = Vec<(usize, f64)>;

#[derive(Clone)]
struct Answer {
    chosen: Vec<usize>,
    bound: f64,
}

impl<'a> Covering<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let (is_forced, mut nodes) = (instance.forced_marks(), 0..instance.nodes());
        let forced_cost = nodes
            .clone()
            .filter(|&node| is_forced[node])
            .map(|node| instance.cost(node))
            .sum();
        let is_whole = nodes.all(|node| instance.cost(node).fract() == 0.0);
        Self {
            instance,
            is_forced,
            forced_cost,
            is_whole,
            sets: BTreeSet::new(),
            answers: BTreeMap::new(),
        }
    }

    /// Returns whether any set is new.
    pub fn add(&mut self, sets: impl Iterator<Item = Vec<usize>>) -> bool {
        let before = self.sets.len();
        for mut set in sets.filter(|set| !set.iter().any(|&node| self.is_forced[node])) {
            set.sort_unstable();
            self.sets.insert(set);
        }
        self.sets.len() > before
    }

    /// For each node whether it is chosen, and a bound. If the time runs out, some sets may be left uncovered.
    pub fn solve(&mut self, budget: &Budget) -> Result<(Vec<bool>, f64), Error> {
        let mut linked = UnionFind::new(self.instance.nodes());
        self.sets
            .iter()
            .for_each(|set| set.iter().for_each(|&node| _ = linked.union(set[0], node)));
        let mut parts = BTreeMap::<usize, Vec<&[usize]>>::new();
        self.sets
            .iter()
            .for_each(|set| parts.entry(linked.find_mut(set[0])).or_default().push(set));
        let parts: Vec<Vec<&[usize]>> = parts.into_values().collect();
        let answer = |sets: &Vec<&[usize]>| {
            let key = (sets[0][0], sets.len());
            Ok((
                key,
                self.answers
                    .get(&key)
                    .map_or_else(|| self.solve_part(sets, budget), |known| Ok(known.clone()))?,
            ))
        };
        self.answers = parts
            .par_iter()
            .with_max_len(1)
            .map(answer)
            .collect::<Result<_, Error>>()?;

        let mut chosen = self.is_forced.clone();
        self.answers
            .values()
            .flat_map(|answer| &answer.chosen)
            .for_each(|&node| chosen[node] = true);
        let bound = (self.forced_cost
            + self
                .answers
                .values()
                .map(|answer| answer.bound)
                .sum::<f64>())
            * (1.0 - 1e-9);
        Ok((chosen, if self.is_whole { bound.ceil() } else { bound }))
    }

    /// The most that each node, as a source, makes up of what a set's neediest node lacks. The sources must make
    /// up all of it, which asks for more than one source in the set where their edges are thin.
    fn shares(&self, set: &[usize]) -> Shares {
        let instance = self.instance;
        let carried = |node: usize, inward: bool| {
            let arcs = instance
                .arcs(node)
                .iter()
                .filter(|arc| set.binary_search(&(arc.to as usize)).is_ok() == inward);
            arcs.map(|arc| arc.capacity).sum::<f64>()
        };
        let neediest = set
            .iter()
            .copied()
            .max_by_key(|&node| instance.ranks[node])
            .unwrap_or(0);
        let lacking = instance.demands()[neediest] * (1.0 - 1e-9)
            - set.iter().map(|&node| carried(node, false)).sum::<f64>();
        // HiGHS would drop a tiny share, and a larger one only asks for less.
        let share = |node: usize| {
            if node == neediest || lacking <= 0.0 {
                1.0
            } else {
                (carried(node, true) / lacking).clamp(1e-4, 1.0)
            }
        };
        set.iter().map(|&node| (node, share(node))).collect()
    }

    fn solve_part(&self, sets: &[&[usize]], budget: &Budget) -> Result<Answer, Error> {
        let cost = |node: usize| self.instance.cost(node);
        // Each set pays what its cheapest node has left. That is a bound, and often the paid-up nodes meet it.
        let mut unpaid: BTreeMap<usize, f64> = sets
            .iter()
            .flat_map(|set| set.iter())
            .map(|&node| (node, cost(node)))
            .collect();
        let (mut smallest_first, mut simple) = (
            sets.to_vec(),
            Answer {
                chosen: Vec::new(),
                bound: 0.0,
            },
        );
        smallest_first.sort_by_key(|set| set.len());
        for set in smallest_first {
            let price = set
                .iter()
                .map(|node| unpaid[node])
                .fold(f64::INFINITY, f64::min);
            set.iter()
                .for_each(|node| _ = unpaid.entry(*node).and_modify(|left| *left -= price));
            simple.bound += price;
            if !simple
                .chosen
                .iter()
                .any(|node| set.binary_search(node).is_ok())
            {
                simple
                    .chosen
                    .extend(set.iter().find(|node| unpaid[node] <= 0.0));
            }
        }
        let rows: Vec<Shares> = sets.iter().map(|set| self.shares(set)).collect();
        for row in &rows {
            if row
                .iter()
                .filter(|(node, _)| simple.chosen.contains(node))
                .map(|term| term.1)
                .sum::<f64>()
                < 1.0
            {
                let whole = row.iter().filter(|term| term.1 == 1.0).map(|term| term.0);
                simple
                    .chosen
                    .extend(whole.min_by_key(|&node| cost(node).to_bits()));
            }
        }
        self.improve(simple, &rows, true, budget)
    }

    /// Has HiGHS beat `known` or prove it the cheapest. A choice of HiGHS's own may miss a row by a hair, and so
    /// is no start.
    fn improve(
        &self,
        known: Answer,
        rows: &[Shares],
        is_start: bool,
        budget: &Budget,
    ) -> Result<Answer, Error> {
        let cost = |node: usize| self.instance.cost(node);
        let total = |nodes: &[usize]| nodes.iter().map(|&node| cost(node)).sum::<f64>();
        let ceiling = total(&known.chosen);
        if ceiling <= known.bound * (1.0 + 1e-12) || budget.is_spent() {
            return Ok(known);
        }
        let (mut model, scale) = (Model::new(), objective_scale(ceiling));
        let affordable: BTreeSet<usize> = rows
            .iter()
            .flatten()
            .map(|term| term.0)
            .filter(|&node| cost(node) <= ceiling)
            .collect();
        let columns: BTreeMap<usize, _> = affordable
            .into_iter()
            .map(|node| {
                (
                    node,
                    model.add_integer_column(cost(node) * scale, 0.0..=1.0),
                )
            })
            .collect();
        for row in rows {
            model.add_row(
                1.0..,
                row.iter()
                    .filter_map(|(node, share)| Some((*columns.get(node)?, *share))),
            );
        }
        let mut options = MipOptions::default();
        if is_start {
            options = options.start(known.chosen.iter().map(|node| (columns[node], 1.0)));
        }
        let status = model.solve_mip(budget, &options)?;
        let chosen = status.solution().map_or(known.chosen, |found| {
            columns
                .iter()
                .filter(|(_, column)| found.is_chosen(**column))
                .map(|(&node, _)| node)
                .collect()
        });
        // A ceiling far above the optimum drowns it in HiGHS's tolerances, so the model is scaled anew.
        if total(&chosen) < ceiling / 100.0 {
            return self.improve(
                Answer {
                    chosen,
                    bound: known.bound,
                },
                rows,
                false,
                budget,
            );
        }
        Ok(Answer {
            chosen,
            bound: (status.lower_bound() / scale).min(ceiling).max(known.bound),
        })
    }
}
