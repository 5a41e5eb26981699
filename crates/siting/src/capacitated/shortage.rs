//! Why no solution exists, and the causes that simple counting shows.

use petgraph::unionfind::UnionFind;

use super::problem::{Problem, ROUNDING};
use crate::{Infeasibility, SiteStatus};

/// The part by which the total demand must exceed the total capacity to prove infeasibility. It
/// covers the rounding of both sums.
const TOTALS_ROUNDING: f64 = 1e-9;

/// Why no solution keeps to the capacities. Sites and clients count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Shortage {
    /// There would be none without the capacities either.
    #[error(transparent)]
    Siting(#[from] Infeasibility),
    /// One site has to serve all of a client, and none that may is large enough.
    #[error(
        "client {client} has a demand of {demand}, and the largest capacity open to it is {capacity}"
    )]
    #[non_exhaustive]
    ClientTooLarge {
        /// The client.
        client: usize,
        /// Its demand.
        demand: f64,
        /// The largest capacity among the sites that may serve it.
        capacity: f64,
    },
    /// The demands add up to more than the sites hold.
    #[error("the total demand is {demand}, and {count} sites can hold at most {capacity}")]
    #[non_exhaustive]
    TooMuchDemand {
        /// The total demand.
        demand: f64,
        /// The most sites that may open.
        count: usize,
        /// The most that so many sites hold.
        capacity: f64,
    },
    /// Some clients ask for more than all the sites in their reach hold.
    #[error(
        "{} clients have a demand of {demand}, and the {} sites that may serve them hold {capacity}",
        clients.len(),
        sites.len()
    )]
    #[non_exhaustive]
    District {
        /// The clients, in ascending order.
        clients: Vec<usize>,
        /// Every site that is not closed and may serve one of them, in ascending order.
        sites: Vec<usize>,
        /// The clients' total demand.
        demand: f64,
        /// The sites' total capacity.
        capacity: f64,
    },
    /// There is room in total, but an exact search shows that no allowed assignment fits into it.
    #[error(
        "{count} sites can hold up to {capacity} for a demand of {demand}, but no allowed way of dividing the clients among them fits"
    )]
    #[non_exhaustive]
    NoPacking {
        /// The total demand.
        demand: f64,
        /// The most sites that may open.
        count: usize,
        /// The most that so many sites hold.
        capacity: f64,
    },
}

impl Problem<'_> {
    /// Fails if simple counting shows that there is no solution.
    ///
    /// # Errors
    /// The first cause that it finds.
    pub fn require_enough_room(&self) -> Result<(), Shortage> {
        self.rule.require_attainable(self.service_costs)?;
        let Some(capacities) = self.capacities else {
            return Ok(());
        };
        if !self.is_split() {
            self.require_room_for_each_client(capacities)?;
        }

        // Every solution has Σ demands = Σ loads ≤ Σ capacities of its sites.
        let demand = self.total_demand();
        let sites = self.roomiest_sites();
        let capacity = self.capacity_of(&sites);
        if demand > capacity * (1.0 + TOTALS_ROUNDING) {
            return Err(Shortage::TooMuchDemand {
                demand,
                count: sites.len(),
                capacity,
            });
        }
        Ok(())
    }

    /// One site serves all of a client's demand, so demand ≤ the largest capacity in its reach.
    fn require_room_for_each_client(&self, capacities: &[f64]) -> Result<(), Shortage> {
        let costs = self.service_costs;
        let smallest = capacities.iter().copied().fold(f64::INFINITY, f64::min);
        let usable = self.sites_by_room().into_iter();
        let largest = usable.map(|site| capacities[site]).fold(0.0, f64::max);
        for (client, &demand) in self.demands.iter().enumerate() {
            if demand <= smallest {
                continue;
            }
            let capacity = if costs.forbids_pairs() {
                let in_reach = costs.reachable(client).into_iter();
                in_reach
                    .map(|(_, site)| capacities[site])
                    .fold(0.0, f64::max)
            } else {
                largest
            };
            if demand > capacity * (1.0 + ROUNDING) {
                return Err(Shortage::ClientTooLarge {
                    client,
                    demand,
                    capacity,
                });
            }
        }
        Ok(())
    }

    /// Whether the rule allows sites with these `statuses` that hold the total demand together.
    pub(super) fn can_hold_demand(&self, statuses: &[SiteStatus]) -> bool {
        let capacities = |wanted: SiteStatus| {
            let sites = (0..self.sites()).filter(move |&site| statuses[site] == wanted);
            sites.map(|site| self.capacity(site))
        };
        let mut optional: Vec<f64> = capacities(SiteStatus::Candidate).collect();
        if let Some(count) = self.rule.count() {
            let open = capacities(SiteStatus::Open).count();
            if open > count || open + optional.len() < count {
                return false;
            }
            optional.sort_unstable_by(|left, right| right.total_cmp(left));
            optional.truncate(count - open);
        }
        let capacity: f64 = capacities(SiteStatus::Open).chain(optional).sum();
        self.total_demand() <= capacity * (1.0 + TOTALS_ROUNDING)
    }

    pub(super) fn no_packing(&self) -> Shortage {
        let sites = self.roomiest_sites();
        Shortage::NoPacking {
            demand: self.total_demand(),
            count: sites.len(),
            capacity: self.capacity_of(&sites),
        }
    }

    /// Among the `clients`, a connected district that its sites cannot hold, if there is one.
    pub(super) fn overfull_district(&self, clients: &[usize]) -> Option<Shortage> {
        let mut linked = UnionFind::new(self.sites());
        let mut is_in_reach = vec![false; self.sites()];
        let mut first_sites = Vec::new();
        for &client in clients {
            let reachable = self.service_costs.reachable(client);
            let &(_, first) = reachable.first()?;
            for &(_, site) in &reachable {
                linked.union(first, site);
                is_in_reach[site] = true;
            }
            first_sites.push(first);
        }

        let mut district_clients = vec![Vec::new(); self.sites()];
        let mut district_sites = vec![Vec::new(); self.sites()];
        for (&client, site) in clients.iter().zip(first_sites) {
            district_clients[linked.find_mut(site)].push(client);
        }
        for site in (0..self.sites()).filter(|&site| is_in_reach[site]) {
            district_sites[linked.find_mut(site)].push(site);
        }
        let mut districts = district_clients.into_iter().zip(district_sites);
        districts.find_map(|(clients, sites)| {
            // No other site may serve these clients, so a solution has Σ demands ≤ Σ capacities.
            let demand = self.demand_of(&clients);
            let capacity = self.capacity_of(&sites);
            (demand > capacity * (1.0 + TOTALS_ROUNDING)).then_some(Shortage::District {
                clients,
                sites,
                demand,
                capacity,
            })
        })
    }

    pub(super) fn demand_of(&self, clients: &[usize]) -> f64 {
        clients.iter().map(|&client| self.demands[client]).sum()
    }

    pub(super) fn capacity_of(&self, sites: &[usize]) -> f64 {
        sites.iter().map(|&site| self.capacity(site)).sum()
    }
}
