//! Solves one part of the covering model: by a primal-dual pass and, if that leaves a gap, on HiGHS.

use std::collections::{BTreeMap, BTreeSet};

use lp_core::{Column, MipOptions, Model, Status, mip_scale};
use solve_core::Budget;

use super::row::{Term, row_of};
use crate::{Error, Instance};

/// A cover that costs no more than this part above its bound is optimal but for rounding.
const SOLVED_GAP: f64 = 1e-12;
/// If HiGHS finds a cover this many times cheaper than the one that set the scale, the model is scaled anew:
/// a ceiling far above the optimum drowns it in HiGHS's tolerances.
const RESCALE_FACTOR: f64 = 100.0;

/// Nodes that meet a part's rows, and a bound on what any such nodes cost.
#[derive(Clone)]
pub(super) struct Cover {
    pub chosen: Vec<usize>,
    pub bound: f64,
}

/// Each of `sets` is in ascending order.
pub(super) fn solve(
    instance: &Instance,
    sets: &[&[usize]],
    budget: &Budget,
) -> Result<Cover, Error> {
    let rows: Vec<Vec<Term>> = sets.iter().map(|set| row_of(instance, set)).collect();
    let mut cover = primal_dual(instance, sets);
    meet_rows(instance, &rows, &mut cover.chosen);
    improve(instance, &rows, cover, Start::FromKnown, budget)
}

/// Chooses a node in each set, and bounds the cost of doing so.
///
/// Each set S in turn gets the largest dual value y_S that keeps Σ_{S ∋ u} y_S ≤ cost(u) for every node u.
/// Any choice T has a node in each set, so cost(T) ≥ Σ_{u ∈ T} Σ_{S ∋ u} y_S ≥ Σ_S y_S. Nodes whose reduced cost
/// falls to 0 are chosen, and often meet that bound.
fn primal_dual(instance: &Instance, sets: &[&[usize]]) -> Cover {
    let nodes = sets.iter().copied().flatten();
    let mut reduced_costs: BTreeMap<usize, f64> =
        nodes.map(|&node| (node, instance.cost(node))).collect();
    let mut smallest_first = sets.to_vec();
    smallest_first.sort_by_key(|set| set.len());

    let mut chosen: Vec<usize> = Vec::new();
    let mut bound = 0.0;
    for set in smallest_first {
        let slacks = set.iter().map(|node| reduced_costs[node]);
        let dual = slacks.fold(f64::INFINITY, f64::min);
        for &node in set {
            reduced_costs.entry(node).and_modify(|cost| *cost -= dual);
        }
        bound += dual;
        let is_covered = chosen.iter().any(|node| set.binary_search(node).is_ok());
        if !is_covered {
            chosen.extend(set.iter().find(|node| reduced_costs[node] <= 0.0));
        }
    }
    Cover { chosen, bound }
}

/// For each row that `chosen` does not meet, adds the cheapest node that meets it alone.
fn meet_rows(instance: &Instance, rows: &[Vec<Term>], chosen: &mut Vec<usize>) {
    for row in rows {
        let chosen_terms = row.iter().filter(|term| chosen.contains(&term.node));
        let activity: f64 = chosen_terms.map(|term| term.coefficient).sum();
        if activity < 1.0 {
            let sufficient = row.iter().filter(|term| term.coefficient == 1.0);
            chosen.extend(instance.cheapest(sufficient.map(|term| term.node)));
        }
    }
}

/// Where HiGHS begins.
#[derive(PartialEq)]
enum Start {
    FromKnown,
    /// A cover of HiGHS's own may miss a row by a hair, and so is no start.
    Cold,
}

/// Has HiGHS beat `known`, or prove it the cheapest.
fn improve(
    instance: &Instance,
    rows: &[Vec<Term>],
    known: Cover,
    start: Start,
    budget: &Budget,
) -> Result<Cover, Error> {
    let cost = |nodes: &[usize]| -> f64 { nodes.iter().map(|&node| instance.cost(node)).sum() };
    let ceiling = cost(&known.chosen);
    if ceiling <= known.bound * (1.0 + SOLVED_GAP) || budget.is_spent() {
        return Ok(known);
    }
    let scale = mip_scale(ceiling, rows.iter().map(Vec::len).sum());
    let (mut model, columns) = build_model(instance, rows, ceiling, scale);
    let mut options = MipOptions::default();
    if start == Start::FromKnown {
        options = options.start(known.chosen.iter().map(|node| (columns[node], 1.0)));
    }
    let status = model.solve_mip(budget, &options)?;

    let mut cover = known;
    if let Some(found) = status.solution() {
        let chosen = columns
            .iter()
            .filter(|(_, column)| found.is_chosen(**column));
        cover.chosen = chosen.map(|(&node, _)| node).collect();
    }
    if cost(&cover.chosen) < ceiling / RESCALE_FACTOR {
        return improve(instance, rows, cover, Start::Cold, budget);
    }
    // The known cover meets every row, so a model that is called infeasible proves nothing.
    if status == Status::Infeasible {
        return Ok(cover);
    }
    // A cover is one of the model's, or has a node that costs more than the ceiling.
    let model_bound = model.safe_bound(&status) / scale;
    cover.bound = model_bound.min(ceiling).max(cover.bound);
    Ok(cover)
}

/// The model over the nodes that cost at most `ceiling`, and each one's column.
fn build_model(
    instance: &Instance,
    rows: &[Vec<Term>],
    ceiling: f64,
    scale: f64,
) -> (Model, BTreeMap<usize, Column>) {
    let nodes: BTreeSet<usize> = rows.iter().flatten().map(|term| term.node).collect();
    let mut model = Model::new();
    let mut columns = BTreeMap::new();
    for node in nodes {
        let cost = instance.cost(node);
        if cost <= ceiling {
            columns.insert(node, model.add_integer_column(cost * scale, 0.0..=1.0));
        }
    }
    for row in rows {
        let entry = |term: &Term| Some((*columns.get(&term.node)?, term.coefficient));
        model.add_row(1.0.., row.iter().filter_map(entry));
    }
    (model, columns)
}
