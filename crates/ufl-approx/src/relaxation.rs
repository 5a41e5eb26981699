//! The linear relaxation: with y_i for how far site i opens, and x_ij for the part of client j that it serves,
//!
//! minimise Σ f_i y_i + Σ c_ij x_ij, subject to Σ_i x_ij = 1 and 0 ≤ x_ij ≤ y_i.
//!
//! The duals v_j of the equations give the [bound](crate::dual), which at an optimum is the LP's value.

use lp_core::{Column, LpSolution, Model, Row, Status, objective_scale};
use solve_core::{Budget, Key, Options};

use crate::table::Table;
use crate::{Error, Instance, dual};

/// A value of the LP this near to 0 or 1 counts as that.
pub(crate) const NOISE: f64 = 1e-7;
/// A client that misses no more than this is served, since the noise of several sites adds up.
const NEARLY_SERVED: f64 = 10.0 * NOISE;
/// The length of each client's candidate list at first, and its factor when it proves too short. Longer lists
/// make for fewer LPs, and larger ones.
const FIRST_CANDIDATES: usize = 16;
const CANDIDATE_GROWTH: usize = 2;
/// HiGHS gets no cost much above this multiple of a known solution's.
const COST_CAP: f64 = 2.0;

/// The optimum of the linear relaxation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinearBound {
    /// Its value, which no solution's cost is below.
    pub value: f64,
    /// Whether the optimum found opens some site only in part.
    pub is_fractional: bool,
}

/// Solves the linear relaxation on HiGHS: the yardstick of both papers' experiments.
///
/// # Errors
/// If the instance is too large, HiGHS fails, or the time runs out first.
pub fn linear_bound(instance: &Instance, options: &Options) -> Result<LinearBound, Error> {
    let table = Table::new(instance, options)?;
    let Relaxation {
        openness, duals, ..
    } = Relaxation::solve(&table)?;
    let is_fractional = openness
        .iter()
        .any(|share| (NOISE..1.0 - NOISE).contains(share));
    Ok(LinearBound {
        value: dual::certificate(&table, duals)?.bound(),
        is_fractional,
    })
}

/// The part of a client that one site serves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    pub site: usize,
    pub amount: f64,
    pub distance: f64,
}

/// An optimal solution of the linear relaxation, and of its dual.
pub(crate) struct Relaxation {
    /// Each site's y.
    pub openness: Vec<f64>,
    /// For each client, nearest first. Each but the last takes all that is open of its site.
    pub shares: Vec<Vec<Share>>,
    /// Each client's v, for its whole weight.
    pub duals: Vec<f64>,
}

impl Relaxation {
    /// Each client gets only a candidate list of its nearest sites, and an escape at the cost of the next.
    ///
    /// That relaxes the LP further, since escape ≤ c_ij for every site i off the list. So an optimum in which no
    /// client escapes is an optimum of the whole LP. And v_j ≤ escape, so no client contributes off its list.
    pub fn solve(table: &Table<'_>) -> Result<Self, Error> {
        let orders: Vec<Vec<u32>> = (0..table.clients())
            .map(|client| nearest_first(table, client))
            .collect();
        let mut list_lengths = vec![table.sites().min(FIRST_CANDIDATES); table.clients()];
        let ceiling = table.cost_without_sharing();
        loop {
            let mut restricted = Restricted::new(table, &orders, &list_lengths, ceiling);
            let lp = restricted.solve(&table.budget)?;
            let escaping = restricted.escaping_clients(&lp);
            if escaping.is_empty() {
                return Ok(restricted.read(table, &orders, &lp));
            }
            for client in escaping {
                list_lengths[client] = table.sites().min(CANDIDATE_GROWTH * list_lengths[client]);
            }
        }
    }
}

/// The LP over the candidate lists.
struct Restricted {
    model: Model,
    scale: f64,
    opens: Vec<Column>,
    /// None for a client whose list has every site.
    escapes: Vec<Option<Column>>,
    served_once: Vec<Row>,
}

impl Restricted {
    fn new(table: &Table<'_>, orders: &[Vec<u32>], list_lengths: &[usize], ceiling: f64) -> Self {
        let scale = objective_scale(ceiling);
        let scaled = |cost: f64| scaled_cost(cost, ceiling, scale);
        let mut model = Model::new();
        let opens: Vec<Column> = table
            .prices
            .iter()
            .map(|&price| model.add_column(scaled(price), 0.0..))
            .collect();
        let mut escapes = Vec::new();
        let mut served_once = Vec::new();
        for (client, (order, &length)) in orders.iter().zip(list_lengths).enumerate() {
            let cost = |site: u32| scaled(table.costs(site as usize)[client]);
            let mut serves = Vec::with_capacity(length + 1);
            for &site in &order[..length] {
                let serve = model.add_column(cost(site), 0.0..);
                model.add_row(..=0.0, [(serve, 1.0), (opens[site as usize], -1.0)]);
                serves.push(serve);
            }
            let next_nearest = order.get(length);
            let escape = next_nearest.map(|&site| model.add_column(cost(site), 0.0..));
            serves.extend(escape);
            escapes.push(escape);
            let terms = serves.into_iter().map(|serve| (serve, 1.0));
            served_once.push(model.add_row(1.0..=1.0, terms));
        }
        Self {
            model,
            scale,
            opens,
            escapes,
            served_once,
        }
    }

    fn solve(&mut self, budget: &Budget) -> Result<LpSolution, Error> {
        match self.model.solve_lp(budget)? {
            Status::Optimal(lp) => Ok(lp),
            Status::Stopped(_) => Err(Error::Stopped),
            _ => Err(lp_core::Error::Failed("solve the linear relaxation".into()).into()),
        }
    }

    fn escaping_clients(&self, lp: &LpSolution) -> Vec<usize> {
        let is_used = |escape: Column| lp.value(escape) > NOISE;
        (0..self.escapes.len())
            .filter(|&client| self.escapes[client].is_some_and(is_used))
            .collect()
    }

    /// No client may escape in `lp`.
    fn read(&self, table: &Table<'_>, orders: &[Vec<u32>], lp: &LpSolution) -> Relaxation {
        let openness: Vec<f64> = self
            .opens
            .iter()
            .map(|&open| lp.value(open).min(1.0))
            .collect();
        let shares = (0..table.clients())
            .map(|client| fill_nearest(table, client, &orders[client], &openness))
            .collect();
        let scaled_duals = self.served_once.iter().map(|&row| lp.dual(row));
        Relaxation {
            openness,
            shares,
            duals: scaled_duals.map(|dual| dual / self.scale).collect(),
        }
    }
}

/// A cost as HiGHS gets it, when some solution costs `ceiling`. One far above that is in no optimum,
/// so cutting it down changes nothing but the rounding errors.
pub(crate) fn scaled_cost(cost: f64, ceiling: f64, scale: f64) -> f64 {
    (cost * scale).min((COST_CAP * ceiling * scale + 1.0).ceil())
}

fn nearest_first(table: &Table<'_>, client: usize) -> Vec<u32> {
    let mut sites: Vec<u32> = (0..table.sites() as u32).collect();
    sites.sort_by_cached_key(|&site| Key::new(table.distances(site as usize)[client]));
    sites
}

/// Serves `client` from all that is open of each site in `order`, until it is served.
fn fill_nearest(table: &Table<'_>, client: usize, order: &[u32], openness: &[f64]) -> Vec<Share> {
    let mut shares = Vec::new();
    let mut missing = 1.0;
    let sites = order.iter().map(|&site| site as usize);
    for site in sites.filter(|&site| openness[site] > NOISE) {
        if missing <= NEARLY_SERVED {
            break;
        }
        let amount = openness[site].min(missing);
        missing -= amount;
        shares.push(Share {
            site,
            amount,
            distance: table.distances(site)[client],
        });
    }
    shares
}
