//! Why the capacities leave no solution, under the input's ids.

use cflp_lagrange::{ServiceCosts, Shortage, SiteStatus};
use formats::location::Input;

use crate::message::{Message, text};
use crate::words::{counted, figure};

/// By what share two sums of the same amounts may differ.
const ROUNDING: f64 = 1e-9;

/// An instance without a solution, and the words for each cause of that.
pub(in crate::problems) struct Causes<'a, I> {
    pub input: &'a Input<I>,
    pub costs: &'a ServiceCosts,
    pub demands: &'a [f64],
    pub capacities: &'a [f64],
    /// The number of sites to open, if that is fixed.
    pub count: Option<usize>,
    /// What to ask for so that sites may share a client. It is none if they may already.
    pub way_to_split: Option<Message>,
}

impl<I> Causes<'_, I> {
    pub fn explain(&self, shortage: &Shortage) -> Message {
        match *shortage {
            Shortage::Siting(ref reason) => text(self.input.explain(reason, self.costs)),
            Shortage::ClientTooLarge {
                client,
                demand,
                capacity,
                ..
            } => self.client_too_large(client, demand, capacity),
            Shortage::TooMuchDemand {
                demand,
                count,
                capacity,
                ..
            } => too_much_demand(demand, count, capacity),
            Shortage::District {
                ref clients,
                ref sites,
                demand,
                capacity,
                ..
            } => self.district(clients, sites, demand, capacity),
            Shortage::NoPacking {
                demand,
                count,
                capacity,
                ..
            } => self.no_packing(demand, count, capacity),
            _ => text(shortage.to_string()),
        }
    }

    pub fn client_too_large(&self, client: usize, demand: f64, capacity: f64) -> Message {
        let name = self.input.clients.describe(client);
        let cause = text(format!(
            "client {name} has a demand of {demand}, and the largest capacity open to it is {capacity}"
        ));
        let Some(way_to_split) = &self.way_to_split else {
            return cause;
        };

        // Splitting is advised only where the capacities leave it a chance.
        let total_demand: f64 = self.demands.iter().sum();
        let roomiest = self.largest_capacities(|_| true);
        let total_capacity: f64 = roomiest.iter().sum();
        let in_reach =
            self.largest_capacities(|site| self.costs.distance(site, client).is_finite());
        let together: f64 = in_reach.iter().sum();
        if exceeds(total_demand, total_capacity) {
            let in_total = too_much_demand(total_demand, roomiest.len(), total_capacity);
            cause.text("; besides, ").then(in_total)
        } else if exceeds(demand, together) {
            let together = figure(together);
            cause.text(format!(
                "; even together, the sites in its reach hold only {together}"
            ))
        } else {
            let advice = way_to_split
                .clone()
                .text(" would let several sites share it");
            cause.text("; ").then(advice)
        }
    }

    /// Of as many of these sites as may open.
    fn largest_capacities(&self, is_among: impl Fn(usize) -> bool) -> Vec<f64> {
        let statuses = self.costs.statuses();
        let counts = |&site: &usize| statuses[site] != SiteStatus::Closed && is_among(site);
        let sites = (0..self.costs.sites()).filter(counts);
        let mut capacities: Vec<f64> = sites.map(|site| self.capacities[site]).collect();
        capacities.sort_by(|left, right| right.total_cmp(left));
        capacities.truncate(self.count.unwrap_or(usize::MAX));
        capacities
    }

    fn district(&self, clients: &[usize], sites: &[usize], demand: f64, capacity: f64) -> Message {
        let within = self.costs.max_distance();
        let within = within.map_or("in reach".into(), |limit| format!("within {limit}"));
        text(format!(
            "a district has a demand of {}, and the sites {within} hold {}, {}; its clients: {}; its sites: {}",
            figure(demand),
            figure(capacity),
            shortfall(demand, capacity),
            self.input.clients.describe_some(clients),
            self.input.sites.describe_some(sites),
        ))
    }

    pub fn no_packing(&self, demand: f64, count: usize, capacity: f64) -> Message {
        let cause = text(format!(
            "{} can hold up to {} for a demand of {}, but no allowed way of dividing the clients among them fits",
            counted(count, "site"),
            figure(capacity),
            figure(demand),
        ));
        match &self.way_to_split {
            Some(way) => cause.text("; ").then(way.clone()).text(" may find one"),
            None => cause,
        }
    }
}

pub(in crate::problems) fn too_much_demand(demand: f64, count: usize, capacity: f64) -> Message {
    text(format!(
        "the total demand is {}, and {} can hold at most {}, {}",
        figure(demand),
        counted(count, "site"),
        figure(capacity),
        shortfall(demand, capacity),
    ))
}

fn exceeds(demand: f64, capacity: f64) -> bool {
    demand > capacity * (1.0 + ROUNDING)
}

fn shortfall(demand: f64, capacity: f64) -> String {
    format!("so a capacity of {} is missing", figure(demand - capacity))
}
