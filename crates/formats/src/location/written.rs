use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use siting::{Certificate, Plan, ServiceCosts};

use crate::{Labels, Rows};

/// A plan under the input's ids. It serialises as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
pub struct NamedPlan<'a> {
    /// The plan.
    pub plan: &'a Plan,
    /// The costs that it was made for.
    pub costs: &'a ServiceCosts,
    /// The sites' ids.
    pub sites: &'a Labels,
    /// The clients' ids.
    pub clients: &'a Labels,
}

#[derive(Serialize)]
struct Assignment<'a> {
    client: &'a str,
    site: &'a str,
    cost: f64,
}

impl Serialize for NamedPlan<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let assignment = self.plan.assignment().iter().enumerate().map(|(client, &site)| Assignment {
            client: self.clients.id(client),
            site: self.sites.id(site),
            cost: self.costs.cost(site, client),
        });
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("open", &self.plan.open().iter().map(|&site| self.sites.id(site)).collect::<Vec<_>>())?;
        map.serialize_entry("assignment", &assignment.collect::<Vec<_>>())?;
        map.end()
    }
}

impl<'a> NamedPlan<'a> {
    /// The `certificate` of a result, if the plan has one.
    pub fn certificate(&self) -> Option<serde_json::Value> {
        let written = |certificate: &Certificate| {
            let multipliers = certificate.multipliers().iter().enumerate();
            let by_id: serde_json::Map<_, _> =
                multipliers.map(|(client, &value)| (self.clients.id(client).to_owned(), value.into())).collect();
            serde_json::json!({ "bound": certificate.bound(), "multipliers": by_id })
        };
        self.plan.certificate().map(written)
    }

    /// A row for each client.
    pub fn rows(self) -> Rows<'a> {
        let rows = self.plan.assignment().iter().enumerate().map(move |(client, &site)| {
            let labels =
                [self.clients.id(client), self.clients.name(client), self.sites.id(site), self.sites.name(site)];
            let figures = [self.costs.distance(site, client), self.costs.cost(site, client)];
            labels.map(Rows::text).into_iter().chain(figures.map(|figure| figure.to_string())).collect()
        });
        Rows::new(&["client", "client_name", "site", "site_name", "distance", "cost"], rows)
    }
}
