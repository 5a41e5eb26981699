//! The first incumbent: the best order of several online rules.

use rayon::prelude::*;
use solve_core::Budget;

use super::order::cost;
use crate::rules::{AlphaPoints, DelayedSwpt, OnlineSwpt};
use crate::{Error, Job, Rule, machine};

/// The share of the time within which further rules may begin. The search has the rest.
const TIME_SHARE: f64 = 0.2;
/// Each gives one more order to choose from, for one more pass over the jobs.
const ALPHAS: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

/// Runs Online-SWPT and, as far as the budget allows, Delayed-SWPT and some α-points.
pub(super) fn best_order(jobs: &[Job], budget: &Budget) -> Result<Vec<usize>, Error> {
    let mut rules: Vec<Box<dyn Rule + Send>> = vec![
        Box::new(OnlineSwpt::default()),
        Box::new(DelayedSwpt::default()),
    ];
    for alpha in ALPHAS {
        rules.push(Box::new(AlphaPoints::new(move |_, _| alpha)));
    }
    let budget = budget.part(TIME_SHARE);
    let orders: Vec<Vec<usize>> = rules
        .into_par_iter()
        .enumerate()
        .filter(|(number, _)| *number == 0 || !budget.is_spent())
        .map(|(_, rule)| order_of(jobs, rule))
        .collect::<Result<_, _>>()?;
    let with_costs = orders.into_iter().map(|order| (cost(jobs, &order), order));
    let best = with_costs.min_by(|(left, _), (right, _)| left.total_cmp(right));
    Ok(best.map(|(_, order)| order).unwrap_or_default())
}

fn order_of(jobs: &[Job], rule: impl Rule) -> Result<Vec<usize>, Error> {
    let mut order = Vec::with_capacity(jobs.len());
    machine::run(jobs, rule, |start| order.push(start.number))?;
    Ok(order)
}
