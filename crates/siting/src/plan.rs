use crate::{Certificate, Fault, ServiceCosts};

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
        Self { open, assignment, certificate: None }
    }

    /// Opens `open`, and serves each client from the nearest of them.
    pub fn nearest(costs: &ServiceCosts, open: Vec<usize>) -> Self {
        let known: Vec<usize> = open.iter().copied().filter(|&site| site < costs.sites()).collect();
        Self::new(open, (0..costs.clients()).map_while(costs.nearest_among(&known)).collect())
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
        self.assignment.iter().enumerate().map(|(client, &site)| costs.cost(site, client)).sum()
    }

    /// Checks that each client is served by one open site.
    ///
    /// # Errors
    /// The first rule that the plan breaks.
    pub fn check(&self, costs: &ServiceCosts) -> Result<(), Fault> {
        if let Some(&site) = self.open.last().filter(|&&site| site >= costs.sites()) {
            return Err(Fault::UnknownSite(site));
        }
        if let Some(pair) = self.open.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Fault::OpenedTwice(pair[0]));
        }
        if self.assignment.len() != costs.clients() {
            return Err(Fault::WrongClientCount { assigned: self.assignment.len(), clients: costs.clients() });
        }
        let stranded = self.assignment.iter().enumerate().find(|(_, site)| self.open.binary_search(site).is_err());
        stranded.map_or(Ok(()), |(client, &site)| Err(Fault::ClosedSite { client, site }))
    }
}
