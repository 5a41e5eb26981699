use crate::{Certificate, Fault, OpenSites, ServiceCosts};

/// Which sites open, and which of them serves each client.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    open: Vec<usize>,
    assignment: Vec<usize>,
    certificate: Option<Certificate>,
}

impl Plan {
    /// A plan as given: [`check`](Self::check) says whether it holds.
    pub fn new(mut open: Vec<usize>, assignment: Vec<usize>) -> Self {
        open.sort_unstable();
        Self {
            open,
            assignment,
            certificate: None,
        }
    }

    /// Opens `open`, and serves each client from the nearest of them.
    pub fn nearest(costs: &ServiceCosts, open: Vec<usize>) -> Self {
        let known: Vec<usize> = open
            .iter()
            .copied()
            .filter(|&site| site < costs.sites())
            .collect();
        let assignment = (0..costs.clients())
            .map_while(costs.nearest_among(&known))
            .collect();
        Self::new(open, assignment)
    }

    /// Attaches the multipliers behind a bound.
    #[must_use]
    pub fn with_certificate(mut self, certificate: Certificate) -> Self {
        self.certificate = Some(certificate);
        self
    }

    /// The open sites, in ascending order.
    pub fn open(&self) -> &[usize] {
        &self.open
    }

    /// Each client's site.
    pub fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    /// The multipliers behind the bound, if the algorithm has them.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    /// The cost of serving the clients, without that of opening the sites.
    pub fn service_cost(&self, costs: &ServiceCosts) -> f64 {
        self.assignment
            .iter()
            .enumerate()
            .map(|(client, &site)| costs.cost(site, client))
            .sum()
    }

    /// Checks that each client is served by one open site that may serve it, and that statuses are kept.
    ///
    /// # Errors
    /// The first rule that the plan breaks.
    pub fn check(&self, costs: &ServiceCosts) -> Result<(), Fault> {
        self.faults(costs).into_iter().next().map_or(Ok(()), Err)
    }

    /// Every rule that the plan breaks.
    pub fn faults(&self, costs: &ServiceCosts) -> Vec<Fault> {
        let sites = OpenSites::new(costs, &self.open);
        let mut faults: Vec<Fault> = sites.faults().collect();
        if self.assignment.len() != costs.clients() {
            faults.push(Fault::WrongClientCount {
                assigned: self.assignment.len(),
                clients: costs.clients(),
            });
            return faults;
        }
        for (client, &site) in self.assignment.iter().enumerate() {
            faults.extend(sites.fault_in_serving(site, client));
        }
        faults
    }
}
