use std::sync::LazyLock;

use rayon::prelude::*;

use crate::lists::LEAST_CLIENTS_PER_JOB;
use crate::marks::marks;
use crate::{Near, NearList, Plan, Rule, ServiceCosts};

/// A set of open sites with each client's nearest, at its true cost.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub open: Vec<usize>,
    pub cost: f64,
    pub(super) nearest: Vec<Near>,
}

impl Choice {
    /// `open` must not be empty.
    pub fn new(costs: &ServiceCosts, rule: Rule<'_>, lists: &[NearList], open: Vec<usize>) -> Self {
        let nearest = nearest_open(costs, lists, &open);
        let service_cost: f64 = nearest.iter().map(|near| near.cost).sum();
        Self {
            cost: rule.opening_cost(&open) + service_cost,
            open,
            nearest,
        }
    }

    /// The clients that no open site may serve. With any, the cost is infinite.
    pub fn stranded(&self) -> Vec<usize> {
        (0..self.nearest.len())
            .filter(|&client| self.nearest[client].cost.is_infinite())
            .collect()
    }

    pub fn into_plan(self) -> Plan {
        let assignment = self.nearest.iter().map(|near| near.site as usize).collect();
        Plan::new(self.open, assignment)
    }
}

/// Each client's nearest site among `open`: from its list if that holds one, and otherwise from them all.
fn nearest_open(costs: &ServiceCosts, lists: &[NearList], open: &[usize]) -> Vec<Near> {
    let is_open = marks(costs.sites(), open);
    let search_all = LazyLock::new(|| costs.nearest_among(open));
    let nearest = |(client, list): (usize, &NearList)| {
        let listed = list.entries.iter().find(|near| is_open[near.site as usize]);
        listed.copied().unwrap_or_else(|| {
            let site = search_all(client).unwrap_or(usize::MAX);
            Near {
                site: site as u32,
                cost: costs.cost(site, client),
            }
        })
    };
    lists
        .par_iter()
        .with_min_len(LEAST_CLIENTS_PER_JOB)
        .enumerate()
        .map(nearest)
        .collect()
}
