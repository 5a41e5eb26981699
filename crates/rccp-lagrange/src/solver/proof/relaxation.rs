use lp_core::{Column, Model, Status, objective_scale};
use solve_core::Budget;

use super::core_graph::Core;
use super::cuts::Cut;

/// Idle cuts are thrown out once there are so many more cuts than after the last time. A smaller model
/// solves faster, and starts without a basis.
const CUT_ALLOWANCE: usize = 120;
/// A cut is idle if it was slack in so many solves in a row.
const IDLE_SOLVES: usize = 30;
/// A cut with no more slack than this is tight.
const TIGHT: f64 = 1e-6;

/// Limits on one variable: a link or, after the links, the number of tours from a depot that are
/// not round trips.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub variable: usize,
    pub lower: f64,
    pub upper: f64,
}

impl Limits {
    /// The limits before any branching.
    pub fn widest(core: &Core<'_>, variable: usize) -> Self {
        let is_link = variable < core.links.len();
        let upper = if is_link {
            1
        } else {
            core.graph.instance.tours()
        };
        Self {
            variable,
            lower: 0.0,
            upper: upper as f64,
        }
    }
}

/// An LP optimum, in lengths.
pub(super) struct Optimum {
    /// If finite, what the duals prove, whatever HiGHS's tolerances let pass. It is infinite if HiGHS calls
    /// the LP infeasible, which is taken on trust.
    pub bound: f64,
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
}

/// The time ran out, or HiGHS failed.
pub(super) struct Stopped;

/// The LP with degree rules and the cuts found so far.
pub(super) struct Relaxation<'a> {
    core: &'a Core<'a>,
    model: Model,
    /// One for each variable.
    columns: Vec<Column>,
    /// The model's costs are the lengths times this.
    scale: f64,
    cuts: Vec<AgingCut>,
    /// How many cuts the model started with.
    first_cuts: usize,
}

struct AgingCut {
    cut: Cut,
    /// The solves since it was last tight.
    slack_solves: usize,
}

impl<'a> Relaxation<'a> {
    pub fn new(core: &'a Core<'a>, cuts: Vec<Cut>) -> Self {
        let instance = core.graph.instance;
        let scale = objective_scale(core.ceiling);
        let mut model = Model::new();
        let mut columns = Vec::new();
        for variable in 0..core.links.len() + instance.depots() {
            let cost = core
                .links
                .get(variable)
                .map_or(0.0, |link| link.length * scale);
            let Limits { lower, upper, .. } = Limits::widest(core, variable);
            columns.push(model.add_column(cost, lower..=upper));
        }
        let mut relaxation = Self {
            core,
            model,
            columns,
            scale,
            cuts: Vec::new(),
            first_cuts: cuts.len(),
        };
        relaxation.add_degree_rules();
        relaxation.add(cuts);
        relaxation
    }

    fn add_degree_rules(&mut self) {
        let core = self.core;
        let (links, counts) = self.columns.split_at(core.links.len());
        let (at_customers, at_depots) = core.at.split_at(core.graph.customers);

        // Σ tours from the depots + Σ round trips = k.
        let tours = core.graph.instance.tours() as f64;
        let round_trips = core.round_trips.iter().flatten().map(|&link| links[link]);
        let all_tours = counts.iter().copied().chain(round_trips);
        self.model
            .add_row(tours..=tours, all_tours.map(|column| (column, 1.0)));

        // A customer's links + 2 · its round trip = 2.
        let once = |&link: &usize| (links[link], 1.0);
        for (at_customer, round_trip) in at_customers.iter().zip(&core.round_trips) {
            let round_trip = round_trip.map(|link| (links[link], 2.0));
            self.model
                .add_row(2.0..=2.0, at_customer.iter().map(once).chain(round_trip));
        }

        // A depot's links = 2 · its tours.
        for (at_depot, &count) in at_depots.iter().zip(counts) {
            self.model
                .add_row(0.0..=0.0, at_depot.iter().map(once).chain([(count, -2.0)]));
        }
    }

    pub fn add(&mut self, cuts: Vec<Cut>) {
        for cut in cuts {
            let terms = cut
                .terms
                .iter()
                .map(|&(link, factor)| (self.columns[link], factor));
            self.model.add_row(cut.least.., terms);
            self.cuts.push(AgingCut {
                cut,
                slack_solves: 0,
            });
        }
    }

    /// Starts a model without the idle cuts, if many cuts have been added.
    pub fn drop_idle_cuts(&mut self) {
        if self.cuts.len() > self.first_cuts + CUT_ALLOWANCE {
            let active = self
                .cuts
                .drain(..)
                .filter(|aging| aging.slack_solves < IDLE_SOLVES);
            let cuts = active.map(|aging| aging.cut).collect();
            *self = Self::new(self.core, cuts);
        }
    }

    /// Solves the LP within `limits`, of which later ones overrule earlier.
    pub fn solve(&mut self, limits: &[Limits], budget: &Budget) -> Result<Optimum, Stopped> {
        self.set_limits(limits);
        let lp = match self.model.solve_lp(budget) {
            Ok(Status::Optimal(lp)) => lp,
            Ok(Status::Infeasible) => {
                return Ok(Optimum {
                    bound: f64::INFINITY,
                    values: Vec::new(),
                    reduced_costs: Vec::new(),
                });
            }
            _ => return Err(Stopped),
        };
        let columns = self.columns.iter().copied();
        let optimum = Optimum {
            bound: self.model.proven_bound(&lp) / self.scale,
            values: columns.clone().map(|column| lp.value(column)).collect(),
            reduced_costs: columns
                .map(|column| lp.reduced_cost(column) / self.scale)
                .collect(),
        };
        self.age_cuts(&optimum.values);
        Ok(optimum)
    }

    fn set_limits(&mut self, limits: &[Limits]) {
        let mut in_force: Vec<Limits> = (0..self.columns.len())
            .map(|variable| Limits::widest(self.core, variable))
            .collect();
        for &limits in limits {
            in_force[limits.variable] = limits;
        }
        for (&column, limits) in self.columns.iter().zip(in_force) {
            self.model.set_limits(column, limits.lower..=limits.upper);
        }
    }

    fn age_cuts(&mut self, values: &[f64]) {
        for aging in &mut self.cuts {
            if aging.cut.slack(values) > TIGHT {
                aging.slack_solves += 1;
            } else {
                aging.slack_solves = 0;
            }
        }
    }
}
