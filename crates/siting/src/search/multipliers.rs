//! Multipliers for the bound to start from.

use super::state::{NO_SITE, Service};
use super::walk::Search;
use crate::NearList;

impl Search<'_> {
    /// Multipliers that would prove this solution optimal if no closed site could compete.
    ///
    /// A client's lies between its costs at its first and second sites. The clients of a site all go the
    /// same share of that way, so far that together they pay its price and the cost of its room.
    pub fn multipliers(&self) -> Vec<f64> {
        let state = &self.state;
        let rule = state.space.rule;
        let closing_costs = state.closable_sites().map(|site| state.closing_cost(site));
        let cost_of_room = rule.cost_of_room(closing_costs);
        let share_at = |site: u32| {
            if site == NO_SITE {
                return 0.0;
            }
            let site = site as usize;
            let share = (rule.price(site) + cost_of_room) / state.loss(site);
            if share.is_nan() {
                0.0
            } else {
                share.clamp(0.0, 1.0)
            }
        };
        let multiplier = |(service, list): (&Service, &NearList)| {
            let first = service.first_cost;
            // The penalty for having no second site says nothing about what a client is worth.
            let second = match list.entries().last() {
                Some(dearest) if list.is_complete() => service.second_cost.min(dearest.cost),
                _ => service.second_cost,
            };
            first.min(second) + share_at(service.first) * (second - first).max(0.0)
        };
        let clients = state.services.iter().zip(state.space.lists.iter());
        clients.map(multiplier).collect()
    }
}
