use siting::{ServiceCosts, Share, Sourcing};

use crate::Labels;

/// The open sites and what each of them serves, under the input's ids. It serialises as the `solution`
/// of a result.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NamedAllocation<'a> {
    /// The open sites.
    pub open: &'a [usize],
    /// The costs that it was made for.
    pub costs: &'a ServiceCosts,
    /// The sites' ids.
    pub sites: &'a Labels,
    /// The clients' ids.
    pub clients: &'a Labels,
    pub(super) service: Service<'a>,
    pub(super) terms: Terms<'a>,
}

/// Who serves whom, in the form that the problem's solution has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Service<'a> {
    /// Each client's site.
    Sites(&'a [usize]),
    /// Each client's site, if one covers it.
    Covering(&'a [Option<usize>]),
    Shares(&'a [Share], Sourcing),
}

impl Service<'_> {
    pub(super) fn shares(self) -> impl Iterator<Item = Share> {
        let (sites, covering, shares): (&[_], &[_], &[_]) = match self {
            Self::Sites(sites) => (sites, &[], &[]),
            Self::Covering(sites) => (&[], sites, &[]),
            Self::Shares(shares, _) => (&[], &[], shares),
        };
        let sites = sites.iter().map(|&site| Some(site));
        let sites = sites.chain(covering.iter().copied()).enumerate();
        let whole = sites.filter_map(|(client, site)| Some(Share::new(client, site?, 1.0)));
        whole.chain(shares.iter().copied())
    }
}

/// What an instance has beside its service costs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms<'a> {
    pub prices: Option<&'a [f64]>,
    pub demands: &'a [f64],
    pub capacities: Option<&'a [f64]>,
}

/// What one open site serves. A shared client counts at each of its sites, with that part of its figures.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Served {
    /// The site.
    pub site: usize,
    /// How many clients.
    pub clients: usize,
    /// Their weight.
    pub weight: f64,
    /// What serving them costs.
    pub cost: f64,
    /// The distance to the farthest.
    pub farthest: f64,
    /// Their demand.
    pub load: f64,
    /// The site's capacity, if the problem has any.
    pub capacity: Option<f64>,
    /// The site's opening cost, if the problem has any.
    pub opening_cost: Option<f64>,
}

impl<'a> NamedAllocation<'a> {
    /// What each site serves of each client, by client.
    pub fn shares(self) -> impl Iterator<Item = Share> {
        self.service.shares()
    }

    /// The shares of each client that several sites serve.
    pub fn shared_clients(self) -> impl Iterator<Item = &'a [Share]> {
        let shares = match self.service {
            Service::Sites(_) | Service::Covering(_) => &[],
            Service::Shares(shares, _) => shares,
        };
        shares
            .chunk_by(|left, right| left.client == right.client)
            .filter(|of_client| of_client.len() > 1)
    }

    /// Whether sites may share a client.
    pub fn is_split(&self) -> bool {
        matches!(self.service, Service::Shares(_, Sourcing::Split))
    }

    /// The cost of serving the clients, without that of opening the sites.
    pub fn service_cost(&self) -> f64 {
        self.shares().map(|share| share.cost(self.costs)).sum()
    }

    /// The open sites, the one that serves the most weight first.
    pub fn served(&self) -> Vec<Served> {
        let mut all = vec![Served::default(); self.costs.sites()];
        for share in self.shares() {
            if let Some(served) = all.get_mut(share.site)
                && let Some(weight) = self.costs.weights().get(share.client)
                && let Some(demand) = self.terms.demands.get(share.client)
            {
                let distance = self.costs.distance(share.site, share.client);
                served.clients += 1;
                served.weight += share.fraction * weight;
                served.load += share.fraction * demand;
                served.cost += share.cost(self.costs);
                served.farthest = served.farthest.max(distance);
            }
        }
        let of_site = |&site: &usize| {
            let figure = |figures: &[f64]| figures.get(site).copied();
            Some(Served {
                site,
                capacity: self.terms.capacities.and_then(figure),
                opening_cost: self.terms.prices.and_then(figure),
                ..*all.get(site)?
            })
        };
        let mut open: Vec<Served> = self.open.iter().filter_map(of_site).collect();
        open.sort_by(|left, right| right.weight.total_cmp(&left.weight));
        open
    }
}
