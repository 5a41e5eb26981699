use rayon::prelude::*;
use siting::OpenSites;

use crate::{Error, Fault, Instance, PlanFault, Question, Sense};

/// A solution with its objective and, where the algorithm has one, a bound.
pub type Outcome = solve_core::Outcome<Solution>;

/// Which sites open, and which of them serves each client.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    open: Vec<usize>,
    assignment: Vec<Option<usize>>,
}

impl Solution {
    /// A solution as given: [`check`](Self::check) says whether it holds.
    pub fn new(mut open: Vec<usize>, assignment: Vec<Option<usize>>) -> Self {
        open.sort_unstable();
        Self { open, assignment }
    }

    /// Opens `open`, and gives each client the nearest of them, if that is within its reach.
    pub fn nearest(instance: &Instance, open: Vec<usize>) -> Self {
        let known = open.iter().copied().filter(|&site| site < instance.sites());
        let known: Vec<usize> = known.collect();
        let distances = instance.service_costs().distances();
        let nearest = distances.nearest_among(&known);
        let reach = instance.reach();
        let site_of =
            |client| nearest(client).filter(|&site| distances.between(client, site) <= reach);
        let assignment = (0..instance.clients()).into_par_iter().map(site_of);
        Self::new(open, assignment.collect())
    }

    /// The open sites, in ascending order.
    pub fn open(&self) -> &[usize] {
        &self.open
    }

    /// Each client's site. Only maximal covering may leave a client without one.
    pub fn assignment(&self) -> &[Option<usize>] {
        &self.assignment
    }

    /// The objective, whether or not the solution holds: the number or the opening cost of the sites, the
    /// covered weight, or the longest way.
    pub fn objective(&self, instance: &Instance) -> f64 {
        let costs = instance.service_costs();
        let exists = |&site: &usize| site < instance.sites();
        let clients = self.assignment.iter().take(instance.clients()).enumerate();
        let served = clients.filter_map(|(client, site)| Some((client, site.filter(exists)?)));
        let sum = |total: f64, term: f64| total + term;
        match instance.question() {
            Question::Lscp => {
                let open = self.open.iter().copied().filter(exists);
                open.map(|site| instance.price(site)).fold(0.0, sum)
            }
            Question::Mclp => served
                .map(|(client, _)| costs.weights()[client])
                .fold(0.0, sum),
            Question::Pcenter => served
                .map(|(client, site)| costs.distance(site, client))
                .fold(0.0, f64::max),
        }
    }

    /// Recomputes the objective from the instance.
    ///
    /// # Errors
    /// The first rule that the solution breaks.
    pub fn check(&self, instance: &Instance) -> Result<f64, Fault> {
        match self.faults(instance).into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(self.objective(instance)),
        }
    }

    /// Every rule that the solution breaks.
    pub fn faults(&self, instance: &Instance) -> Vec<Fault> {
        let sites = OpenSites::new(instance.service_costs(), &self.open);
        let mut faults: Vec<Fault> = sites.faults().map(Fault::from).collect();
        let open = self.open.len();
        if let Some(count) = instance.count().filter(|&count| count != open) {
            faults.push(Fault::WrongCount { open, count });
        }
        if self.assignment.len() != instance.clients() {
            faults.push(Fault::Plan(PlanFault::WrongClientCount {
                assigned: self.assignment.len(),
                clients: instance.clients(),
            }));
            return faults;
        }

        for (client, &site) in self.assignment.iter().enumerate() {
            faults.extend(match site {
                Some(site) => {
                    let fault = sites.fault_in_serving(site, client).map(Fault::from);
                    fault.or_else(|| fault_in_distance(instance, site, client))
                }
                None if instance.question() == Question::Mclp => None,
                None => Some(PlanFault::Unassigned(client).into()),
            });
        }
        faults
    }
}

fn fault_in_distance(instance: &Instance, site: usize, client: usize) -> Option<Fault> {
    let radius = instance.radius()?;
    let distance = instance.service_costs().distance(site, client);
    (distance > radius).then_some(Fault::BeyondRadius {
        client,
        site,
        distance,
        radius,
    })
}

/// The objective if each client takes the nearest of the `open` sites.
pub(crate) fn objective_of(instance: &Instance, open: &[usize]) -> f64 {
    Solution::nearest(instance, open.to_vec()).objective(instance)
}

/// Every algorithm ends here, so every objective is recomputed from the instance.
pub(crate) fn outcome(
    instance: &Instance,
    open: Vec<usize>,
    bound: Option<f64>,
) -> Result<Outcome, Error> {
    let solution = Solution::nearest(instance, open);
    let objective = solution.check(instance)?;
    Ok(match instance.sense() {
        Sense::Minimise => Outcome::new(solution, objective, bound.map(|bound| bound.max(0.0))),
        Sense::Maximise => Outcome::maximised(solution, objective, bound),
    })
}
