use lp_core::{Column, Model, Status, objective_scale};
use solve_core::Budget;

use super::Core;
use super::cuts::Cut;

/// Idle cuts are thrown out once there are so many more than after the last clearance.
const CUT_ALLOWANCE: usize = 120;
/// A cut is idle if it was slack in so many solves in a row.
const IDLE_SOLVES: usize = 30;

/// Limits on one variable: a link or, after the links, the number of tours from a depot that are
/// not round trips.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub variable: usize,
    pub lower: f64,
    pub upper: f64,
}

/// An LP optimum, in lengths.
pub(super) struct Point {
    pub bound: f64,
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
}

/// The LP with degree rules and the cuts found so far.
pub(super) struct Relaxation<'a> {
    core: &'a Core<'a>,
    model: Model,
    columns: Vec<Column>,
    scale: f64,
    /// Each cut, with the solves since it was last tight.
    cuts: Vec<(Cut, usize)>,
    cuts_kept: usize,
}

impl<'a> Relaxation<'a> {
    pub fn new(core: &'a Core<'a>, cuts: Vec<Cut>) -> Self {
        let (instance, scale, mut model) = (
            core.graph.instance,
            objective_scale(core.ceiling),
            Model::new(),
        );
        let tours = instance.tours() as f64;
        let mut columns: Vec<Column> = core
            .links
            .iter()
            .map(|link| model.add_column(link.length * scale, 0.0..=1.0))
            .collect();
        let counts: Vec<Column> = (0..instance.depots())
            .map(|_| model.add_column(0.0, 0.0..=tours))
            .collect();
        // A round trip is one of the k tours, and gives its customer both of its edges.
        let round_trips = core.round_trips.iter().flatten().map(|&link| columns[link]);
        model.add_row(
            tours..=tours,
            counts
                .iter()
                .copied()
                .chain(round_trips)
                .map(|column| (column, 1.0)),
        );
        for (node, links) in core.at.iter().enumerate() {
            let terms = links.iter().map(|&link| (columns[link], 1.0));
            match node.checked_sub(instance.customers()) {
                None => model.add_row(
                    2.0..=2.0,
                    terms.chain(core.round_trips[node].map(|link| (columns[link], 2.0))),
                ),
                Some(depot) => model.add_row(0.0..=0.0, terms.chain([(counts[depot], -2.0)])),
            };
        }
        columns.extend(counts);
        let mut relaxation = Self {
            core,
            model,
            columns,
            scale,
            cuts_kept: cuts.len(),
            cuts: Vec::new(),
        };
        relaxation.add(cuts);
        relaxation
    }

    pub fn add(&mut self, cuts: Vec<Cut>) {
        for cut in cuts {
            self.model.add_row(
                cut.least..,
                cut.terms
                    .iter()
                    .map(|&(link, factor)| (self.columns[link], factor)),
            );
            self.cuts.push((cut, 0));
        }
    }

    /// Starts a smaller model if many cuts have gone idle.
    pub fn clear_out(&mut self) {
        if self.cuts.len() > self.cuts_kept + CUT_ALLOWANCE {
            *self = Self::new(
                self.core,
                self.cuts
                    .drain(..)
                    .filter(|(_, idle)| *idle < IDLE_SOLVES)
                    .map(|(cut, _)| cut)
                    .collect(),
            );
        }
    }

    /// Solves the LP within `limits`, of which later ones overrule earlier. An infeasible LP has an infinite
    /// bound. There is no answer if the time runs out or HiGHS fails.
    pub fn solve(&mut self, limits: &[Limits], budget: &Budget) -> Option<Point> {
        let mut ranges = vec![0.0..=1.0; self.core.links.len()];
        ranges.resize(
            self.columns.len(),
            0.0..=self.core.graph.instance.tours() as f64,
        );
        limits
            .iter()
            .for_each(|limits| ranges[limits.variable] = limits.lower..=limits.upper);
        self.columns
            .iter()
            .zip(ranges)
            .for_each(|(&column, range)| self.model.set_limits(column, range));
        let lp = match self.model.solve_lp(budget).ok()? {
            Status::Optimal(lp) => lp,
            Status::Infeasible => {
                return Some(Point {
                    bound: f64::INFINITY,
                    values: Vec::new(),
                    reduced_costs: Vec::new(),
                });
            }
            _ => return None,
        };
        let values: Vec<f64> = self
            .columns
            .iter()
            .map(|&column| lp.value(column))
            .collect();
        self.cuts.iter_mut().for_each(|(cut, idle)| {
            *idle = if cut.slack(&values) > 1e-6 {
                *idle + 1
            } else {
                0
            }
        });
        let reduced_costs = self
            .columns
            .iter()
            .map(|&column| lp.reduced_cost(column) / self.scale)
            .collect();
        Some(Point {
            bound: self.model.proven_bound(&lp) / self.scale,
            values,
            reduced_costs,
        })
    }
}
