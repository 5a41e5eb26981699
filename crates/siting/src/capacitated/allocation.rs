//! A solution under either sourcing.

use super::problem::Problem;
use crate::{Plan, ServiceCosts};

/// The part of a client's demand that one site serves. Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Share {
    /// The client.
    pub client: usize,
    /// The site.
    pub site: usize,
    /// Above 0, and 1 if the site serves all of the client.
    pub fraction: f64,
}

impl Share {
    /// `site` serves this `fraction` of `client`.
    pub fn new(client: usize, site: usize, fraction: f64) -> Self {
        Self {
            client,
            site,
            fraction,
        }
    }

    /// Its part of the client's service cost at the site.
    pub fn cost(&self, costs: &ServiceCosts) -> f64 {
        self.fraction * costs.cost(self.site, self.client)
    }
}

/// Which sites open, and what each of them serves.
#[derive(Clone, Debug, PartialEq)]
pub struct Allocation {
    /// In ascending order.
    pub open: Vec<usize>,
    /// By client, and then by site.
    pub shares: Vec<Share>,
}

impl Allocation {
    /// Puts both lists in order.
    pub fn new(mut open: Vec<usize>, mut shares: Vec<Share>) -> Self {
        open.sort_unstable();
        shares.sort_by_key(|share| (share.client, share.site));
        Self { open, shares }
    }

    /// Each client is served whole.
    pub fn from_plan(plan: &Plan) -> Self {
        let whole = |(client, &site)| Share::new(client, site, 1.0);
        Self {
            open: plan.open().to_vec(),
            shares: plan.assignment().iter().enumerate().map(whole).collect(),
        }
    }

    /// Each client goes to the site that has most of it.
    pub fn to_plan(&self) -> Plan {
        let main_site = |shares: &[Share]| {
            let by_size = |left: &&Share, right: &&Share| left.fraction.total_cmp(&right.fraction);
            shares.iter().max_by(by_size).map(|share| share.site)
        };
        let assignment = self.by_client().filter_map(main_site).collect();
        Plan::new(self.open.clone(), assignment)
    }

    /// The shares of each client that has any.
    pub fn by_client(&self) -> impl Iterator<Item = &[Share]> {
        self.shares
            .chunk_by(|left, right| left.client == right.client)
    }

    /// The shares that each of the instance's sites serves.
    pub(super) fn by_site(&self, problem: Problem<'_>) -> Vec<Vec<Share>> {
        let mut served = vec![Vec::new(); problem.sites()];
        for &share in &self.shares {
            served[share.site].push(share);
        }
        served
    }

    /// The cost of serving the clients, without that of opening the sites.
    pub fn service_cost(&self, costs: &ServiceCosts) -> f64 {
        self.shares.iter().map(|share| share.cost(costs)).sum()
    }

    pub(super) fn cost(&self, problem: Problem<'_>) -> f64 {
        self.service_cost(problem.service_costs) + problem.rule.opening_cost(&self.open)
    }

    /// The demand that each of the instance's sites serves. Unknown sites and clients are passed over.
    pub fn loads(&self, problem: Problem<'_>) -> Vec<f64> {
        let mut loads = vec![0.0; problem.sites()];
        for share in &self.shares {
            if let Some(load) = loads.get_mut(share.site)
                && let Some(demand) = problem.demands.get(share.client)
            {
                *load += share.fraction * demand;
            }
        }
        loads
    }

    pub(super) fn fits(&self, problem: Problem<'_>) -> bool {
        let loads = self.loads(problem);
        let fits = |&site: &usize| loads[site] <= problem.most_load(site);
        self.open.iter().all(fits)
    }
}

/// What a solver returns.
#[derive(Clone, Debug)]
pub struct Bounded {
    /// It keeps every rule.
    pub allocation: Allocation,
    /// It holds for the whole instance.
    pub lower_bound: Option<f64>,
}
