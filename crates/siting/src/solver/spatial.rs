//! Solving under numbers that keep neighbours together in memory.

use solve_core::Budget;

use crate::renumbering::{Renumbering, restored};
use crate::{Certificate, Plan, ServiceCosts};

/// With fewer clients than this, everything is in the cache anyway.
const LEAST_CLIENTS: usize = 2000;

/// The renumbered costs, if that is worth while.
pub(crate) fn renumber(
    costs: &ServiceCosts,
    budget: &Budget,
) -> Option<(Renumbering, ServiceCosts)> {
    if budget.is_spent() || costs.clients() < LEAST_CLIENTS {
        return None;
    }
    costs.in_spatial_order()
}

/// A renumbered plan under the old numbers.
pub(crate) fn restore(plan: &Plan, order: &Renumbering) -> Plan {
    let old_sites =
        |sites: &[usize]| -> Vec<usize> { sites.iter().map(|&site| order.sites[site]).collect() };
    let assignment = restored(&old_sites(plan.assignment()), &order.clients);
    let old_plan = Plan::new(old_sites(plan.open()), assignment);
    match plan.certificate() {
        Some(certificate) => old_plan.with_certificate(Certificate {
            bound: certificate.bound,
            multipliers: restored(&certificate.multipliers, &order.clients),
        }),
        None => old_plan,
    }
}
