use rayon::prelude::*;
use siting::{Rule, ServiceCosts, SiteStatus, require_amount, require_statuses_to_allow};

use crate::{Error, Infeasibility, Sense};

/// What an [`Instance`] asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Location set covering: the fewest or the cheapest sites that put everyone within the radius.
    Lscp,
    /// Maximal covering: the p sites that put the most weight within the radius.
    Mclp,
    /// The p-centre: the p sites that make the longest way shortest.
    Pcenter,
}

/// Sites, clients and a question about them. Both count from 0.
///
/// Distances are never weighted. A distance equal to the radius is within it.
#[derive(Clone, Debug)]
pub struct Instance {
    question: Question,
    service_costs: ServiceCosts,
    radius: Option<f64>,
    count: Option<usize>,
    opening_costs: Option<Vec<f64>>,
}

impl Instance {
    /// Asks for the fewest sites that put every client within `radius`, even one without weight.
    ///
    /// # Errors
    /// If the radius is negative or not finite.
    pub fn lscp(service_costs: ServiceCosts, radius: f64) -> Result<Self, Error> {
        Self::new(Question::Lscp, service_costs, Some(radius), None)
    }

    /// Asks for the sites of the least total opening cost that put every client within `radius`.
    ///
    /// # Errors
    /// If there is not one opening cost for each site, or a number is negative or not finite.
    pub fn priced_lscp(
        service_costs: ServiceCosts,
        radius: f64,
        opening_costs: Vec<f64>,
    ) -> Result<Self, Error> {
        Rule::Prices(&opening_costs).validate(service_costs.sites())?;
        Ok(Self {
            // -0 would sort apart from 0.
            opening_costs: Some(opening_costs.into_iter().map(f64::abs).collect()),
            ..Self::lscp(service_costs, radius)?
        })
    }

    /// Asks for the `count` sites that put the most weight within `radius`.
    ///
    /// # Errors
    /// If the radius is negative or not finite, or `count` is 0. Too large a count is no error here: the
    /// solvers report it as infeasible.
    pub fn mclp(service_costs: ServiceCosts, radius: f64, count: usize) -> Result<Self, Error> {
        Self::new(Question::Mclp, service_costs, Some(radius), Some(count))
    }

    /// Asks for the `count` sites that make the longest way of any client shortest, even of one without weight.
    ///
    /// # Errors
    /// If `count` is 0.
    pub fn pcenter(service_costs: ServiceCosts, count: usize) -> Result<Self, Error> {
        Self::new(Question::Pcenter, service_costs, None, Some(count))
    }

    fn new(
        question: Question,
        service_costs: ServiceCosts,
        radius: Option<f64>,
        count: Option<usize>,
    ) -> Result<Self, Error> {
        if let Some(radius) = radius {
            require_amount(radius, || "the radius".into())?;
        }
        if count == Some(0) {
            let sites = service_costs.sites();
            return Err(siting::Error::BadCount { count: 0, sites }.into());
        }
        Ok(Self {
            question,
            service_costs,
            radius: radius.map(f64::abs),
            count,
            opening_costs: None,
        })
    }

    /// What it asks.
    pub fn question(&self) -> Question {
        self.question
    }

    /// Only maximal covering maximises.
    pub fn sense(&self) -> Sense {
        match self.question {
            Question::Mclp => Sense::Maximise,
            Question::Lscp | Question::Pcenter => Sense::Minimise,
        }
    }

    /// The number of candidate sites.
    pub fn sites(&self) -> usize {
        self.service_costs.sites()
    }

    /// The number of clients.
    pub fn clients(&self) -> usize {
        self.service_costs.clients()
    }

    /// The distances, with the clients' weights and the sites' statuses.
    pub fn service_costs(&self) -> &ServiceCosts {
        &self.service_costs
    }

    /// The radius, unless it is what is asked for.
    pub fn radius(&self) -> Option<f64> {
        self.radius
    }

    /// The number of sites to open, unless it is what is asked for.
    pub fn count(&self) -> Option<usize> {
        self.count
    }

    /// Each site's opening cost, if they have any.
    pub fn opening_costs(&self) -> Option<&[f64]> {
        self.opening_costs.as_deref()
    }

    /// The nearest site that is not closed, and its distance, however far it is. There is none if the client has
    /// no listed pair with such a site, or does not exist.
    pub fn nearest_site(&self, client: usize) -> Option<(usize, f64)> {
        let exists = client < self.clients();
        let (distance, site) = exists.then(|| self.service_costs.unlimited_nearest(client))??;
        Some((site, distance))
    }

    /// What an open site adds to the objective of set covering.
    pub(crate) fn price(&self, site: usize) -> f64 {
        self.opening_costs.as_ref().map_or(1.0, |costs| costs[site])
    }

    /// The longest way that may be used. It is finite, so a missing pair is beyond it.
    pub(crate) fn reach(&self) -> f64 {
        let limit = self.service_costs.max_distance().unwrap_or(f64::MAX);
        self.radius.map_or(limit, |radius| radius.min(limit))
    }

    pub(crate) fn sites_with(&self, status: SiteStatus) -> Vec<usize> {
        let statuses = self.service_costs.statuses();
        (0..self.sites())
            .filter(|&site| statuses[site] == status)
            .collect()
    }

    /// Looks for the causes of infeasibility that need no search.
    pub(crate) fn require_attainable(&self) -> Result<(), Infeasibility> {
        if let Some(count) = self.count {
            require_statuses_to_allow(count, &self.service_costs)?;
        }
        let all_pairs_do =
            self.question == Question::Pcenter && !self.service_costs.forbids_pairs();
        if all_pairs_do || self.question == Question::Mclp {
            return Ok(());
        }
        let is_unreachable = |&client: &usize| {
            let nearest = self.nearest_site(client);
            nearest.is_none_or(|(_, distance)| distance > self.reach())
        };
        let clients = (0..self.clients()).into_par_iter();
        let unreachable: Vec<usize> = clients.filter(is_unreachable).collect();
        if unreachable.is_empty() {
            Ok(())
        } else {
            Err(Infeasibility::Unreachable(unreachable))
        }
    }
}
