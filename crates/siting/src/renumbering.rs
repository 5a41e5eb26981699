use crate::{Certificate, Plan, ServiceCosts};

/// The sites and clients in an order that keeps neighbours together in memory: each new number's old one.
pub(crate) struct Renumbering {
    pub sites: Vec<usize>,
    pub clients: Vec<usize>,
}

impl Renumbering {
    /// With fewer clients than this, everything is in the cache anyway.
    const LEAST_CLIENTS: usize = 2000;

    /// The renumbered costs, if that is worth while.
    pub fn of(costs: &ServiceCosts) -> Option<(Self, ServiceCosts)> {
        (costs.clients() >= Self::LEAST_CLIENTS)
            .then(|| costs.in_spatial_order())
            .flatten()
    }

    /// A renumbered plan under the old numbers.
    pub fn restore(&self, plan: &Plan) -> Plan {
        let old_sites = |sites: &[usize]| {
            sites
                .iter()
                .map(|&site| self.sites[site])
                .collect::<Vec<_>>()
        };
        let restored = Plan::new(
            old_sites(plan.open()),
            self.by_old_client(&old_sites(plan.assignment())),
        );
        match plan.certificate() {
            Some(it) => restored.with_certificate(Certificate {
                bound: it.bound,
                multipliers: self.by_old_client(&it.multipliers),
            }),
            None => restored,
        }
    }

    fn by_old_client<T: Copy>(&self, values: &[T]) -> Vec<T> {
        let mut moved = values.to_vec();
        self.clients
            .iter()
            .zip(values)
            .for_each(|(&old, &value)| moved[old] = value);
        moved
    }
}

/// The `values` in the `order` of their old numbers.
pub(crate) fn reordered<T: Copy>(values: &[T], order: &[usize]) -> Vec<T> {
    order.iter().map(|&old| values[old]).collect()
}
