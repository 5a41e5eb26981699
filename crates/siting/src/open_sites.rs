use crate::{Fault, ServiceCosts, SiteStatus};

/// The sites that a solution opens, against which its assignment is checked.
pub struct OpenSites<'a> {
    costs: &'a ServiceCosts,
    is_open: Vec<bool>,
    faults: Vec<Fault>,
}

impl<'a> OpenSites<'a> {
    /// Takes any list, valid or not.
    pub fn new(costs: &'a ServiceCosts, open: &[usize]) -> Self {
        let mut faults = Vec::new();
        let mut is_open = vec![false; costs.sites()];
        for &site in open {
            match is_open.get_mut(site) {
                None => faults.push(Fault::UnknownSite(site)),
                Some(true) => faults.push(Fault::OpenedTwice(site)),
                Some(mark) => *mark = true,
            }
        }
        for (site, status) in costs.statuses().iter().enumerate() {
            match (status, is_open[site]) {
                (SiteStatus::Open, false) => faults.push(Fault::MustOpen(site)),
                (SiteStatus::Closed, true) => faults.push(Fault::MustNotOpen(site)),
                _ => {}
            }
        }
        Self {
            costs,
            is_open,
            faults,
        }
    }

    /// What is wrong with the list itself.
    pub fn faults(&self) -> impl Iterator<Item = Fault> {
        self.faults.iter().cloned()
    }

    /// Why `site` may not serve `client`, if it may not.
    pub fn fault_in_serving(&self, site: usize, client: usize) -> Option<Fault> {
        let costs = self.costs;
        if site >= costs.sites() {
            Some(Fault::Unassigned(client))
        } else if !self.is_open[site] {
            Some(Fault::ClosedSite { client, site })
        } else if costs.forbids_pairs() && costs.distance(site, client).is_infinite() {
            Some(Fault::OutOfReach { client, site })
        } else {
            None
        }
    }
}
