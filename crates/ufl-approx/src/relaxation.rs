use lp_core::{Column, LpSolution, Model, Row, Status, objective_scale};
use solve_core::Options;

use crate::table::Table;
use crate::{Error, Instance};

/// A value of the LP this near to 0 or 1 counts as that.
pub(crate) const NOISE: f64 = 1e-7;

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
        value: table.certificate(duals)?.bound(),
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
    pub openness: Vec<f64>,
    /// For each client, nearest first. Each but the last takes all that is open of its site.
    pub shares: Vec<Vec<Share>>,
    pub duals: Vec<f64>,
}

impl Relaxation {
    /// Each client gets only its nearest sites, and an escape at the cost of the next. That relaxes the
    /// LP further, so an optimum in which no client escapes is an optimum of the whole LP.
    pub fn solve(table: &Table<'_>) -> Result<Self, Error> {
        let orders: Vec<Vec<u32>> = (0..table.clients())
            .map(|client| nearest_first(table, client))
            .collect();
        let mut lens = vec![table.sites().min(16); table.clients()];
        let ceiling = table.cost_without_sharing();
        loop {
            let (restricted, lp) = Restricted::solve(table, &orders, &lens, ceiling)?;
            let escapes = |client: usize| {
                restricted.escapes[client].is_some_and(|escape| lp.value(escape) > NOISE)
            };
            if !(0..table.clients()).any(escapes) {
                let openness: Vec<f64> = restricted
                    .opens
                    .iter()
                    .map(|&open| lp.value(open).min(1.0))
                    .collect();
                let shares = (0..table.clients())
                    .map(|client| fill_nearest(table, client, &orders[client], &openness))
                    .collect();
                let duals = restricted
                    .served_once
                    .iter()
                    .map(|&row| lp.dual(row) / restricted.scale)
                    .collect();
                return Ok(Self {
                    openness,
                    shares,
                    duals,
                });
            }
            for client in (0..table.clients()).filter(|&client| escapes(client)) {
                lens[client] = table.sites().min(2 * lens[client]);
            }
        }
    }
}

struct Restricted {
    scale: f64,
    opens: Vec<Column>,
    escapes: Vec<Option<Column>>,
    served_once: Vec<Row>,
}

impl Restricted {
    fn solve(
        table: &Table<'_>,
        orders: &[Vec<u32>],
        lens: &[usize],
        ceiling: f64,
    ) -> Result<(Self, LpSolution), Error> {
        let scale = objective_scale(ceiling);
        let scaled = |cost: f64| scaled_cost(cost, ceiling);
        let mut model = Model::new();
        let opens: Vec<Column> = table
            .prices
            .iter()
            .map(|&price| model.add_column(scaled(price), 0.0..))
            .collect();
        let (mut escapes, mut served_once) = (Vec::new(), Vec::new());
        for (client, (order, &len)) in orders.iter().zip(lens).enumerate() {
            let cost = |site: u32| scaled(table.costs(site as usize)[client]);
            let mut serves = Vec::with_capacity(len + 1);
            for &site in &order[..len] {
                let serve = model.add_column(cost(site), 0.0..);
                model.add_row(..=0.0, [(serve, 1.0), (opens[site as usize], -1.0)]);
                serves.push(serve);
            }
            let escape = order
                .get(len)
                .map(|&next| model.add_column(cost(next), 0.0..));
            served_once.push(model.add_row(
                1.0..=1.0,
                serves.into_iter().chain(escape).map(|serve| (serve, 1.0)),
            ));
            escapes.push(escape);
        }
        match model.solve_lp(&table.budget)? {
            Status::Optimal(lp) => Ok((
                Self {
                    scale,
                    opens,
                    escapes,
                    served_once,
                },
                lp,
            )),
            Status::Stopped(_) => Err(Error::Stopped),
            _ => Err(lp_core::Error::Failed("solve the linear relaxation".into()).into()),
        }
    }
}

/// A cost as HiGHS gets it, when some solution costs `ceiling`. One far above that is in no optimum,
/// so cutting it down changes nothing but the rounding errors.
pub(crate) fn scaled_cost(cost: f64, ceiling: f64) -> f64 {
    let scale = objective_scale(ceiling);
    (cost * scale).min((2.0 * ceiling * scale + 1.0).ceil())
}

fn nearest_first(table: &Table<'_>, client: usize) -> Vec<u32> {
    let mut sites: Vec<u32> = (0..table.sites() as u32).collect();
    sites.sort_by_cached_key(|&site| table.distances(site as usize)[client].to_bits());
    sites
}

fn fill_nearest(table: &Table<'_>, client: usize, order: &[u32], openness: &[f64]) -> Vec<Share> {
    let mut missing = 1.0;
    let open = order
        .iter()
        .map(|&site| site as usize)
        .filter(|&site| openness[site] > NOISE);
    open.map_while(|site| {
        let share = Share {
            site,
            amount: openness[site].min(missing),
            distance: table.distances(site)[client],
        };
        (missing > 10.0 * NOISE).then(|| {
            missing -= share.amount;
            share
        })
    })
    .collect()
}
