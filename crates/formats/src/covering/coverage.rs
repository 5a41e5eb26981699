use site_cover::{Instance, Question, Solution};

use super::Input;
use crate::location::{NamedAllocation, Service, Terms};

/// A solution under the input's ids. It serialises as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NamedCoverage<'a> {
    /// The instance that it was made for.
    pub instance: &'a Instance,
    /// The open sites, and the clients that they cover.
    pub allocation: NamedAllocation<'a>,
    pub(super) assignment: &'a [Option<usize>],
}

/// How far a client has to go.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Way {
    /// The client.
    pub client: usize,
    /// Its weight.
    pub weight: f64,
    /// Whether a site covers it.
    pub is_covered: bool,
    /// The site that covers it, or else the nearest open one. There is none if the costs list none.
    pub site: Option<usize>,
    /// The distance to that site, which is infinite if there is none.
    pub distance: f64,
}

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedCoverage<'a> {
        let instance = &self.instance;
        let costs = instance.service_costs();
        let terms = Terms {
            prices: instance.opening_costs(),
            demands: costs.weights(),
            capacities: None,
        };
        let assignment = solution.assignment();
        let service = Service::Covering(assignment);
        NamedCoverage {
            instance,
            allocation: self.name_allocation(solution.open(), service, costs, terms),
            assignment,
        }
    }
}

impl NamedCoverage<'_> {
    /// Whether the question allows clients that no site covers.
    pub fn may_leave_out(&self) -> bool {
        self.instance.question() == Question::Mclp
    }

    /// The way of each client, in their order.
    pub fn ways(&self) -> Vec<Way> {
        let costs = self.instance.service_costs();
        let mut open = self.allocation.open.to_vec();
        open.retain(|&site| site < costs.sites());
        let nearest = costs.distances().nearest_among(&open);
        let way = |(client, (&covering, &weight)): (usize, (&Option<usize>, &f64))| {
            let site = covering.or_else(|| nearest(client));
            let distance =
                site.map_or(f64::INFINITY, |site| costs.unlimited_distance(site, client));
            Way {
                client,
                weight,
                is_covered: covering.is_some(),
                site: site.filter(|_| distance.is_finite()),
                distance,
            }
        };
        let clients = self.assignment.iter().zip(costs.weights());
        clients.enumerate().map(way).collect()
    }
}
