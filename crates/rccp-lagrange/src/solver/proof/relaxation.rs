use lp_core::{Column, LpSolution, Model, Row, Status, objective_scale};
use solve_core::Budget;

use super::core_graph::Core;
use super::cut::{Cut, slack};

/// Idle cuts are thrown out once there are so many more cuts than after the last time. A smaller model
/// solves faster.
const CUT_ALLOWANCE: usize = 120;
/// A cut is idle if it was slack in so many solves in a row.
const IDLE_SOLVES: usize = 30;
/// A cut with no more slack than this is tight.
const TIGHT: f64 = 1e-6;
/// A smaller dual counts as none.
const LEAST_DUAL: f64 = 1e-9;
/// The escape costs so many ceilings. At fewer, the LP would take a part of it to save on the links.
const ESCAPE_COST: f64 = 4.0;

/// A link is fixed or ruled out only with this share of the cutoff to spare, for the rounding in its reduced cost.
pub(super) const FIXING_ALLOWANCE: f64 = 1e-8;

/// Limits on one variable: a link or, after the links, the number of tours from a depot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub variable: usize,
    pub lower: f64,
    pub upper: f64,
}

impl Limits {
    /// The limits before any branching.
    pub fn widest(core: &Core<'_>, variable: usize) -> Self {
        let instance = core.instance;
        let upper = match variable.checked_sub(core.links.len()) {
            Some(depot) => instance.vehicles_up_to(depot, *instance.tour_counts().end()),
            None => 1,
        };
        Self {
            variable,
            lower: 0.0,
            upper: upper as f64,
        }
    }
}

/// An LP optimum, in the objective's unit.
pub(super) struct Optimum {
    /// What the duals prove, whatever HiGHS's tolerances let pass. It is infinite if they prove the LP infeasible.
    pub bound: f64,
    pub values: Vec<f64>,
    /// Those of that proof.
    pub reduced_costs: Vec<f64>,
    lp: Option<LpSolution>,
}

/// The duals that prove an optimum's bound.
pub(super) struct Duals<'a> {
    pub bound: f64,
    /// For each node, what its degree rules take off a link from it, and off a link to it.
    pub leaving: Vec<f64>,
    pub entering: Vec<f64>,
    /// The cuts whose duals are positive.
    pub of_cuts: Vec<(&'a Cut, f64)>,
}

/// The time ran out, or HiGHS failed.
pub(super) struct Stopped;

/// The LP with degree rules and the cuts found so far. Every method takes the core that it was built on.
///
/// Its objective is the total or, where the longest tour counts, the total over the most tours.
pub(super) struct Relaxation {
    model: Model,
    /// One for each variable.
    columns: Vec<Column>,
    /// A dear variable that keeps every row by itself when it is 1. Solutions have it at 0, so the bound
    /// holds, and an LP that lacks links still has duals to price them by.
    escape: Option<Column>,
    /// The model's costs are the objective's times this.
    scale: f64,
    count_row: Option<Row>,
    /// For each node, the row of the links from it and that of the links to it. They may be the same.
    degree_rows: Vec<[Option<Row>; 2]>,
    cuts: Vec<CutRow>,
    /// How many cuts the model started with.
    first_cuts: usize,
}

struct CutRow {
    cut: Cut,
    terms: Vec<(usize, f64)>,
    row: Row,
    /// The solves since it was last tight.
    slack_solves: usize,
}

impl Relaxation {
    pub fn new(core: &Core<'_>, cuts: Vec<Cut>) -> Self {
        let mut relaxation = Self::without_cuts(core, false);
        relaxation.first_cuts = cuts.len();
        relaxation.add(core, cuts);
        relaxation
    }

    pub fn with_escape(core: &Core<'_>) -> Self {
        Self::without_cuts(core, true)
    }

    fn without_cuts(core: &Core<'_>, has_escape: bool) -> Self {
        let scale = objective_scale(core.ceiling);
        let per_length = scale / core.instance.total_per_objective();
        let mut model = Model::new();
        let mut columns = Vec::new();
        for variable in 0..core.links.len() + core.instance.depots() {
            let cost = core
                .links
                .get(variable)
                .map_or(0.0, |link| link.length * per_length);
            let Limits { lower, upper, .. } = Limits::widest(core, variable);
            columns.push(model.add_column(cost, lower..=upper));
        }
        let escape =
            has_escape.then(|| model.add_column(ESCAPE_COST * core.ceiling * scale, 0.0..=1.0));
        let mut relaxation = Self {
            model,
            columns,
            escape,
            scale,
            count_row: None,
            degree_rows: Vec::new(),
            cuts: Vec::new(),
            first_cuts: 0,
        };
        relaxation.add_degree_rules(core);
        relaxation
    }

    fn add_degree_rules(&mut self, core: &Core<'_>) {
        let instance = core.instance;
        let count_of = |node: usize| core.links.len() + node - core.customers;
        let depots = core.customers..core.at.len();
        let counts: Vec<_> = depots.map(|depot| (count_of(depot), 1.0)).collect();
        let (fewest, most) = instance.tour_counts().into_inner();
        self.count_row = Some(self.add_row(fewest as f64, most as f64, &counts));

        for node in 0..core.at.len() {
            // Each visit to the node, which a customer gets once, has `ends` of these links.
            let mut add_rule = |keep: &dyn Fn(usize) -> bool, ends: f64| {
                let links = core.at[node].iter().filter(|&&link| keep(link));
                let mut terms: Vec<_> = links.map(|&link| (link, 1.0)).collect();
                terms.extend(core.round_trips[node].iter().map(|&link| (link, ends)));
                if core.is_depot(node) {
                    terms.push((count_of(node), -ends));
                    self.add_row(0.0, 0.0, &terms)
                } else {
                    self.add_row(ends, ends, &terms)
                }
            };
            let rows = if core.has_direction {
                let leaving = add_rule(&|link| core.links[link].from == node, 1.0);
                let is_entered = instance.returns() || !core.is_depot(node);
                let entering =
                    is_entered.then(|| add_rule(&|link| core.links[link].to == node, 1.0));
                [Some(leaving), entering]
            } else {
                [Some(add_rule(&|_| true, 2.0)); 2]
            };
            self.degree_rows.push(rows);
        }
    }

    fn add_row(&mut self, lower: f64, upper: f64, terms: &[(usize, f64)]) -> Row {
        let terms = terms
            .iter()
            .map(|&(variable, factor)| (self.columns[variable], factor));
        let escape = self.escape.map(|escape| (escape, lower.max(0.0)));
        self.model.add_row(lower..=upper, terms.chain(escape))
    }

    pub fn add(&mut self, core: &Core<'_>, cuts: Vec<Cut>) {
        for cut in cuts {
            let terms = cut.terms(core);
            let row = self.add_row(cut.least, f64::INFINITY, &terms);
            self.cuts.push(CutRow {
                cut,
                terms,
                row,
                slack_solves: 0,
            });
        }
    }

    pub fn cuts(&self) -> impl Iterator<Item = &Cut> {
        self.cuts.iter().map(|row| &row.cut)
    }

    /// Starts a model without the idle cuts, if many cuts have been added.
    pub fn drop_idle_cuts(&mut self, core: &Core<'_>) {
        if self.cuts.len() > self.first_cuts + CUT_ALLOWANCE {
            self.rebuild(core, IDLE_SOLVES);
        }
    }

    /// Starts a model from this one's basis, without the cuts that were slack in so many solves in a row. The
    /// core may have gained links.
    pub fn rebuild(&mut self, core: &Core<'_>, idle_solves: usize) {
        let mut new = Self::without_cuts(core, self.escape.is_some());
        let mut rows: Vec<(Row, Row)> = new.fixed_rows().zip(self.fixed_rows()).collect();
        for old in self
            .cuts
            .drain(..)
            .filter(|old| old.slack_solves < idle_solves)
        {
            new.add(core, vec![old.cut]);
            if let Some(added) = new.cuts.last_mut() {
                added.slack_solves = old.slack_solves;
                rows.push((added.row, old.row));
            }
        }
        new.first_cuts = new.cuts.len();

        let (new_links, new_counts) = new.columns.split_at(core.links.len());
        let (old_links, old_counts) = self.columns.split_at(self.columns.len() - new_counts.len());
        let variables = new_links
            .iter()
            .zip(old_links)
            .chain(new_counts.iter().zip(old_counts));
        let columns = variables
            .map(|(&new, &old)| (new, old))
            .chain(new.escape.zip(self.escape));
        new.model.inherit_basis(&self.model, columns, rows);
        *self = new;
    }

    fn fixed_rows(&self) -> impl Iterator<Item = Row> {
        self.degree_rows
            .iter()
            .flatten()
            .chain([&self.count_row])
            .flatten()
            .copied()
    }

    /// Solves the LP within `limits`, of which later ones overrule earlier.
    pub fn solve(
        &mut self,
        core: &Core<'_>,
        limits: &[Limits],
        budget: &Budget,
    ) -> Result<Optimum, Stopped> {
        self.set_limits(core, limits);
        let lp = match self.model.solve_lp(budget) {
            Ok(Status::Optimal(lp)) => lp,
            Ok(Status::Infeasible) if self.model.confirms_infeasible() => {
                return Ok(Optimum {
                    bound: f64::INFINITY,
                    values: Vec::new(),
                    reduced_costs: Vec::new(),
                    lp: None,
                });
            }
            _ => return Err(Stopped),
        };
        let values: Vec<f64> = self
            .columns
            .iter()
            .map(|&column| lp.value(column))
            .collect();
        self.age_cuts(core, &values, &lp);
        let proof = self.model.dual_proof(&lp);
        let reduced_cost = |&column: &Column| proof.reduced_cost(column) / self.scale;
        Ok(Optimum {
            bound: proof.bound() / self.scale + at_stops(core),
            values,
            reduced_costs: self.columns.iter().map(reduced_cost).collect(),
            lp: Some(lp),
        })
    }

    /// Those of the last solve, if it found the LP feasible.
    pub fn duals(&self, optimum: &Optimum) -> Option<Duals<'_>> {
        let lp = optimum.lp.as_ref()?;
        let dual = |row: Row| lp.dual(row) / self.scale;
        let of_nodes = |side: usize| {
            let rows = self.degree_rows.iter().map(|rows| rows[side]);
            rows.map(|row| row.map_or(0.0, dual)).collect()
        };
        // The proven bound, too, counts a cut's dual only if it is positive.
        let of_cuts = self.cuts.iter().map(|cut| (&cut.cut, dual(cut.row)));
        Some(Duals {
            bound: optimum.bound,
            leaving: of_nodes(0),
            entering: of_nodes(1),
            of_cuts: of_cuts.filter(|&(_, dual)| dual > 0.0).collect(),
        })
    }

    fn set_limits(&mut self, core: &Core<'_>, limits: &[Limits]) {
        let mut in_force: Vec<Limits> = (0..self.columns.len())
            .map(|variable| Limits::widest(core, variable))
            .collect();
        for &limits in limits {
            in_force[limits.variable] = limits;
        }
        for (&column, limits) in self.columns.iter().zip(in_force) {
            self.model.set_limits(column, limits.lower..=limits.upper);
        }
    }

    fn age_cuts(&mut self, core: &Core<'_>, values: &[f64], lp: &LpSolution) {
        // Most combs stay tight long after they have stopped mattering.
        let needs_dual = core.takes_combs();
        for row in &mut self.cuts {
            let is_slack = slack(&row.terms, row.cut.least, values) > TIGHT;
            if is_slack || (needs_dual && lp.dual(row.row) <= LEAST_DUAL) {
                row.slack_solves += 1;
            } else {
                row.slack_solves = 0;
            }
        }
    }
}

/// The stop times' part of the LP's objective, rounded down so that a whole bound is not rounded up past itself.
fn at_stops(core: &Core<'_>) -> f64 {
    const ROUNDING_ALLOWANCE: f64 = 1e-12;
    let instance = core.instance;
    instance.all_stop_times() / instance.total_per_objective() * (1.0 - ROUNDING_ALLOWANCE)
}
