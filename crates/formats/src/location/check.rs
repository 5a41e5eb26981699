use siting::{Certificate, Fault, Plan, Rule, ServiceCosts};

use super::Input;
use crate::Error;
use crate::quoting::quoted;
use crate::saved::{Resolver, Saved, UNKNOWN, Verdict};

impl<I> Input<I> {
    /// The saved plan, with its unknown ids as faults. Without an assignment, clients take the nearest site.
    pub(crate) fn saved_plan(
        &self,
        saved: &Saved,
        costs: &ServiceCosts,
        verdict: &mut Verdict,
    ) -> Result<Plan, Error> {
        let (sites, clients) = (
            Resolver::new(&self.sites, costs.sites(), "site"),
            Resolver::new(&self.clients, costs.clients(), "client"),
        );
        let open = sites.known(
            saved
                .solution
                .open
                .as_ref()
                .ok_or_else(|| saved.lacks("open"))?,
            verdict,
        );
        let Some(rows) = &saved.solution.assignment else {
            verdict
                .remarks
                .push("there is no assignment, so each client takes its nearest open site".into());
            let nearest = Plan::nearest(costs, open.clone());
            return Ok(if open.is_empty() {
                Plan::new(open, vec![UNKNOWN; costs.clients()])
            } else {
                nearest
            });
        };
        let mut assignment = vec![UNKNOWN; costs.clients()];
        for row in rows {
            let (Some(client), Some(site)) = (
                clients.find(&row.client, verdict),
                sites.find(&row.site, verdict),
            ) else {
                continue;
            };
            if std::mem::replace(&mut assignment[client], site) != UNKNOWN {
                verdict.faults.push(format!(
                    "client {} is assigned twice",
                    self.clients.describe(client)
                ));
            }
            verdict.compare(row.cost, costs.cost(site, client), || {
                format!("the cost of client {}", self.clients.describe(client))
            });
        }
        Ok(Plan::new(open, assignment))
    }

    pub(crate) fn describe_fault(&self, fault: &Fault, costs: &ServiceCosts) -> String {
        let (site, client) = (
            |&row: &usize| self.sites.describe(row),
            |&row: &usize| self.clients.describe(row),
        );
        match fault {
            Fault::OpenedTwice(at) => format!("site {} is opened twice", site(at)),
            Fault::MustOpen(at) => {
                format!("site {} has the status open, and is not opened", site(at))
            }
            Fault::MustNotOpen(at) => {
                format!("site {} has the status closed, and is opened", site(at))
            }
            Fault::Unassigned(who) => format!("client {} has no site", client(who)),
            Fault::ClosedSite {
                client: who,
                site: at,
            } => {
                format!(
                    "client {} is assigned to site {}, which is not open",
                    client(who),
                    site(at)
                )
            }
            Fault::OutOfReach {
                client: who,
                site: at,
            } => match (costs.unlimited_distance(*at, *who), costs.max_distance()) {
                (distance, Some(limit)) if distance.is_finite() => {
                    format!(
                        "client {} is {distance} from site {}, beyond the limit of {limit}",
                        client(who),
                        site(at)
                    )
                }
                _ => format!(
                    "client {} is assigned to site {}, and the costs do not list that pair",
                    client(who),
                    site(at)
                ),
            },
            other => other.to_string(),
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
        let prices = if let Rule::Prices(prices) = rule {
            prices
        } else {
            &[]
        };
        let service = plan.assignment().iter().zip(costs.weights()).enumerate();
        let service = service
            .map(|(client, (&site, weight))| weight * costs.unlimited_distance(site, client));
        let total = plan
            .open()
            .iter()
            .filter_map(|&site| prices.get(site))
            .sum::<f64>()
            + service.sum::<f64>();
        verdict.objective = total.is_finite().then_some(total);

        let Some(stated) = &saved.certificate else {
            return;
        };
        let multiplier = |id: &String| {
            stated
                .multipliers
                .get(id)
                .copied()
                .ok_or_else(|| format!("it has no multiplier for client {}", quoted(id)))
        };
        let multipliers: Result<Vec<f64>, String> =
            self.clients.ids.iter().map(multiplier).collect();
        match multipliers
            .and_then(|all| Certificate::new(costs, rule, all).map_err(|error| error.to_string()))
        {
            Err(cause) => verdict
                .faults
                .push(format!("the certificate proves nothing: {cause}")),
            Ok(certificate) => {
                let proved = certificate.bound();
                if let Some(claimed) = stated
                    .bound
                    .filter(|claimed| claimed - proved > 1e-7 * claimed.abs())
                {
                    verdict.faults.push(format!(
                        "the certificate claims {claimed}, and its multipliers prove {proved}"
                    ));
                }
                let is_whole = costs.are_whole() && prices.iter().all(|price| price.fract() == 0.0);
                verdict.verified_bound =
                    Some(if is_whole { proved.ceil() } else { proved }.max(0.0));
            }
        }
    }
}
