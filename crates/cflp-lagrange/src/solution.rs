use siting::capacitated::{Allocation, Bounded};
use siting::{OpenSites, Plan, Share, Sourcing};

use crate::{Error, Fault, Instance, PlanFault};

/// How far a client's shares may add up to more or less than 1.
const SHARE_ROUNDING: f64 = 1e-9;

/// A solution with its cost and, where the algorithm has one, a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;

/// Which sites open, and what each of them serves.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution(Allocation);

impl Solution {
    /// A solution as given, with one site for each client: [`check`](Self::check) says whether it holds.
    pub fn new(open: Vec<usize>, assignment: Vec<usize>) -> Self {
        Self(Allocation::from_plan(&Plan::new(open, assignment)))
    }

    /// As [`new`](Self::new), with any number of shares for each client.
    pub fn from_shares(open: Vec<usize>, shares: Vec<Share>) -> Self {
        Self(Allocation::new(open, shares))
    }

    /// The open sites, in ascending order.
    pub fn open(&self) -> &[usize] {
        &self.0.open
    }

    /// What each site serves, by client and then by site. A client that is not split has one share, of 1.
    pub fn shares(&self) -> &[Share] {
        &self.0.shares
    }

    /// The solution in the form of the other location problems: each client at the site that has most of
    /// it. It must serve every client.
    pub fn to_plan(&self) -> Plan {
        self.0.to_plan()
    }

    /// The demand that each of the instance's sites serves.
    pub fn loads(&self, instance: &Instance) -> Vec<f64> {
        self.0.loads(instance.problem())
    }

    /// The cost of opening the sites.
    pub fn opening_cost(&self, instance: &Instance) -> f64 {
        let prices = instance.opening_costs();
        self.open()
            .iter()
            .filter_map(|&site| prices.get(site))
            .sum()
    }

    /// The cost of serving the clients.
    pub fn service_cost(&self, instance: &Instance) -> f64 {
        self.0.service_cost(instance.service_costs())
    }

    /// The objective, whether or not the solution holds.
    pub fn cost(&self, instance: &Instance) -> f64 {
        self.opening_cost(instance) + self.service_cost(instance)
    }

    /// Recomputes the cost from the instance.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        match self.faults(instance).into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(self.cost(instance)),
        }
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let sites = OpenSites::new(instance.service_costs(), self.open());
        let mut faults: Vec<Fault> = sites.faults().map(Fault::from).collect();

        let mut is_served = vec![false; instance.clients()];
        for shares in self.0.by_client() {
            let client = shares[0].client;
            match is_served.get_mut(client) {
                Some(mark) => *mark = true,
                None => {
                    faults.push(Fault::UnknownClient(client));
                    continue;
                }
            }
            let of_site = |share: &Share| sites.fault_in_serving(share.site, client);
            faults.extend(shares.iter().filter_map(of_site).map(Fault::from));
            faults.extend(fault_in_shares(shares, instance.sourcing()));
        }
        let unserved = (0..instance.clients()).filter(|&client| !is_served[client]);
        faults.extend(unserved.map(|client| Fault::Plan(PlanFault::Unassigned(client))));

        let open = self.open().len();
        if let Some(count) = instance.count().filter(|&count| count != open) {
            faults.push(Fault::WrongCount { open, count });
        }
        let problem = instance.problem();
        for (site, load) in self.loads(instance).into_iter().enumerate() {
            if load > problem.most_load(site) {
                faults.push(Fault::Overloaded {
                    site,
                    load,
                    capacity: problem.capacity(site),
                });
            }
        }
        faults
    }
}

/// `shares` are all those of one client.
fn fault_in_shares(shares: &[Share], sourcing: Sourcing) -> Option<Fault> {
    let client = shares[0].client;
    let is_bad = |share: &&Share| share.fraction.is_nan() || share.fraction <= 0.0;
    let total: f64 = shares.iter().map(|share| share.fraction).sum();
    if let Some(&Share { site, fraction, .. }) = shares.iter().find(is_bad) {
        Some(Fault::BadShare {
            client,
            site,
            fraction,
        })
    } else if shares.len() > 1 && sourcing == Sourcing::Single {
        Some(Fault::Split(client))
    } else {
        ((total - 1.0).abs() > SHARE_ROUNDING).then_some(Fault::PartlyServed { client, total })
    }
}

/// Every algorithm ends here, so every objective is recomputed from the instance.
pub(crate) fn outcome(instance: &Instance, found: Bounded) -> Result<Outcome, Error> {
    let solution = Solution(found.allocation);
    let objective = solution.check(instance)?;
    let lower_bound = found.lower_bound.map(|bound| bound.max(0.0));
    Ok(Outcome::new(solution, objective, lower_bound))
}
