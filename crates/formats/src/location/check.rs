//! What the checks of the two location problems share.

use siting::{Certificate, Fault, Plan, Rule, ServiceCosts};

use super::Input;
use crate::Error;
use crate::quoting::quoted;
use crate::saved::{Resolver, Saved, SavedCertificate, UNKNOWN, Verdict, is_beyond_rounding};

impl<I> Input<I> {
    /// The saved plan, with its unknown ids as faults. Without an assignment, clients take the nearest site.
    pub(crate) fn saved_plan(
        &self,
        saved: &Saved,
        costs: &ServiceCosts,
        verdict: &mut Verdict,
    ) -> Result<Plan, Error> {
        let sites = Resolver::new(&self.sites, costs.sites(), "site");
        let clients = Resolver::new(&self.clients, costs.clients(), "client");
        let Some(open) = &saved.solution.open else {
            return Err(saved.lacks("open"));
        };
        let open = sites.known(open, verdict);
        let mut assignment = vec![UNKNOWN; costs.clients()];
        let Some(rows) = &saved.solution.assignment else {
            let remark = "there is no assignment, so each client takes its nearest open site";
            verdict.remarks.push(remark.into());
            if open.is_empty() {
                return Ok(Plan::new(open, assignment));
            }
            return Ok(Plan::nearest(costs, open));
        };
        for row in rows {
            let client = clients.find(&row.client, verdict);
            let site = sites.find(&row.site, verdict);
            let Some((client, site)) = client.zip(site) else {
                continue;
            };
            let name = || self.clients.describe(client);
            if assignment[client] != UNKNOWN {
                verdict
                    .faults
                    .push(format!("client {} is assigned twice", name()));
            }
            assignment[client] = site;
            let what = || format!("the cost of client {}", name());
            verdict.compare(row.cost, costs.cost(site, client), what);
        }
        Ok(Plan::new(open, assignment))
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
        let total = total_cost(plan, costs, prices);
        verdict.objective = total.is_finite().then_some(total);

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

/// What a plan costs, even if it breaks the limit on distance.
fn total_cost(plan: &Plan, costs: &ServiceCosts, prices: &[f64]) -> f64 {
    let opening: f64 = plan
        .open()
        .iter()
        .filter_map(|&site| prices.get(site))
        .sum();
    let clients = plan.assignment().iter().zip(costs.weights()).enumerate();
    let service: f64 = clients
        .map(|(client, (&site, weight))| weight * costs.unlimited_distance(site, client))
        .sum();
    opening + service
}
