//! What the checks of the location problems share.

use siting::{Certificate, Fault, Plan, Rule, ServiceCosts, Share};

use super::{Input, Service};
use crate::Error;
use crate::quoting::quoted;
use crate::saved::{
    Resolver, Saved, SavedAssignment, SavedCertificate, UNKNOWN, Verdict, is_beyond_rounding,
};

pub(crate) const NO_ASSIGNMENT: &str =
    "there is no assignment, so each client takes its nearest open site";

impl<I> Input<I> {
    /// The saved open sites, with the unknown ids as faults.
    pub(crate) fn saved_open(
        &self,
        saved: &Saved,
        costs: &ServiceCosts,
        verdict: &mut Verdict,
    ) -> Result<Vec<usize>, Error> {
        let sites = Resolver::new(&self.sites, costs.sites(), "site");
        match &saved.solution.open {
            Some(open) => Ok(sites.known(open, verdict)),
            None => Err(saved.lacks("open")),
        }
    }

    /// The saved assignment, with its unknown ids as faults. Without one, clients take the nearest site.
    /// `fraction` says what a row's `share` stands for.
    pub(crate) fn saved_shares(
        &self,
        saved: &Saved,
        open: &[usize],
        costs: &ServiceCosts,
        fraction: fn(Option<f64>) -> f64,
        verdict: &mut Verdict,
    ) -> Vec<Share> {
        let Some(rows) = &saved.solution.assignment else {
            verdict.remarks.push(NO_ASSIGNMENT.into());
            if open.is_empty() {
                return Vec::new();
            }
            return whole_shares(&Plan::nearest(costs, open.to_vec())).collect();
        };
        let mut shares = Vec::new();
        for (whole, row) in self.known_rows(rows, costs, verdict) {
            let share = Share::new(whole.client, whole.site, fraction(row.share));
            let what = || format!("the cost of client {}", self.clients.describe(share.client));
            verdict.compare(row.cost, share.cost(costs), what);
            shares.push(share);
        }
        shares
    }

    /// Each row after its client and its site, with the unknown ids as faults.
    pub(crate) fn known_rows<'a>(
        &self,
        rows: &'a [SavedAssignment],
        costs: &ServiceCosts,
        verdict: &mut Verdict,
    ) -> Vec<(Share, &'a SavedAssignment)> {
        let sites = Resolver::new(&self.sites, costs.sites(), "site");
        let clients = Resolver::new(&self.clients, costs.clients(), "client");
        let resolve = |row: &'a SavedAssignment| {
            let client = clients.find(&row.client, verdict);
            let site = sites.find(&row.site, verdict);
            Some((Share::new(client?, site?, 1.0), row))
        };
        rows.iter().filter_map(resolve).collect()
    }

    /// Each client's site, with a fault for a client that has several.
    pub(crate) fn sole_sites(
        &self,
        shares: &[Share],
        costs: &ServiceCosts,
        verdict: &mut Verdict,
    ) -> Vec<Option<usize>> {
        let mut sites = vec![None; costs.clients()];
        for share in shares {
            if sites[share.client].replace(share.site).is_some() {
                let name = self.clients.describe(share.client);
                verdict
                    .faults
                    .push(format!("client {name} is assigned twice"));
            }
        }
        sites
    }

    /// The saved plan of a problem in which one site serves all of a client.
    pub(crate) fn saved_plan(
        &self,
        saved: &Saved,
        costs: &ServiceCosts,
        verdict: &mut Verdict,
    ) -> Result<Plan, Error> {
        let open = self.saved_open(saved, costs, verdict)?;
        let shares = self.saved_shares(saved, &open, costs, |_| 1.0, verdict);
        let sites = self.sole_sites(&shares, costs, verdict);
        let assignment = sites.into_iter().map(|site| site.unwrap_or(UNKNOWN));
        Ok(Plan::new(open, assignment.collect()))
    }

    pub(crate) fn describe_overload(&self, site: usize, load: f64, capacity: f64) -> String {
        let site = self.sites.describe(site);
        format!("site {site} has a load of {load}, and a capacity of {capacity}")
    }

    pub(crate) fn describe_fault(&self, fault: &Fault, costs: &ServiceCosts) -> String {
        let site_name = |site: usize| self.sites.describe(site);
        let client_name = |client: usize| self.clients.describe(client);
        match *fault {
            Fault::OpenedTwice(site) => format!("site {} is opened twice", site_name(site)),
            Fault::MustOpen(site) => format!(
                "site {} has the status open, and is not opened",
                site_name(site)
            ),
            Fault::MustNotOpen(site) => format!(
                "site {} has the status closed, and is opened",
                site_name(site)
            ),
            Fault::Unassigned(client) => format!("client {} has no site", client_name(client)),
            Fault::ClosedSite { client, site } => format!(
                "client {} is assigned to site {}, which is not open",
                client_name(client),
                site_name(site)
            ),
            Fault::OutOfReach { client, site } => self.describe_out_of_reach(client, site, costs),
            _ => fault.to_string(),
        }
    }

    fn describe_out_of_reach(&self, client: usize, site: usize, costs: &ServiceCosts) -> String {
        let distance = costs.unlimited_distance(site, client);
        let client = self.clients.describe(client);
        let site = self.sites.describe(site);
        match costs.max_distance() {
            Some(limit) if distance.is_finite() => format!(
                "client {client} is {distance} from site {site}, beyond the limit of {limit}"
            ),
            _ => format!(
                "client {client} is assigned to site {site}, and the costs do not list that pair"
            ),
        }
    }

    /// Prices the plan as it stands, and recomputes the bound that the saved multipliers prove.
    pub(crate) fn appraise(
        &self,
        saved: &Saved,
        plan: &Plan,
        costs: &ServiceCosts,
        rule: Rule<'_>,
        verdict: &mut Verdict,
    ) {
        let prices = match rule {
            Rule::Prices(prices) => prices,
            _ => &[],
        };
        let opening = plan.open().iter().filter_map(|&site| prices.get(site));
        verdict.price(opening.sum(), whole_shares(plan), costs);

        let Some(stated) = &saved.certificate else {
            return;
        };
        let proved = match self.proved_bound(stated, costs, rule) {
            Ok(bound) => bound,
            Err(cause) => {
                verdict
                    .faults
                    .push(format!("the certificate proves nothing: {cause}"));
                return;
            }
        };
        if let Some(claimed) = stated.bound
            && is_beyond_rounding(claimed - proved, claimed)
        {
            verdict.faults.push(format!(
                "the certificate claims {claimed}, and its multipliers prove {proved}"
            ));
        }
        // optimum ≥ proved. If all costs are whole, so is the optimum, and optimum ≥ ⌈proved⌉.
        // No cost is negative, so optimum ≥ 0.
        let is_whole = costs.are_whole() && prices.iter().all(|price| price.fract() == 0.0);
        let bound = if is_whole { proved.ceil() } else { proved };
        verdict.verified_bound = Some(bound.max(0.0));
    }

    fn proved_bound(
        &self,
        stated: &SavedCertificate,
        costs: &ServiceCosts,
        rule: Rule<'_>,
    ) -> Result<f64, String> {
        let multiplier = |id: &String| match stated.multipliers.get(id) {
            Some(&multiplier) => Ok(multiplier),
            None => Err(format!("it has no multiplier for client {}", quoted(id))),
        };
        let multipliers: Result<Vec<f64>, String> =
            self.clients.ids.iter().map(multiplier).collect();
        let certificate =
            Certificate::new(costs, rule, multipliers?).map_err(|error| error.to_string())?;
        Ok(certificate.bound())
    }
}

impl Verdict {
    /// Records what a solution costs, even if it breaks the limit on distance.
    pub(crate) fn price(
        &mut self,
        opening_cost: f64,
        shares: impl Iterator<Item = Share>,
        costs: &ServiceCosts,
    ) {
        let service_cost = |Share {
                                client,
                                site,
                                fraction,
                                ..
                            }| {
            fraction * costs.weights()[client] * costs.unlimited_distance(site, client)
        };
        let total = opening_cost + shares.map(service_cost).sum::<f64>();
        self.objective = total.is_finite().then_some(total);
    }
}

fn whole_shares(plan: &Plan) -> impl Iterator<Item = Share> {
    Service::Sites(plan.assignment()).shares()
}
