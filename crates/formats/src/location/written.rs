use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::json;
use serde_json::value::{RawValue, to_raw_value};
use siting::{Plan, ServiceCosts};

use crate::{Labels, Rows, Shapes, shapes};

/// A plan under the input's ids. It serialises as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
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

/// What one open site serves.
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
}

#[derive(Serialize)]
struct Assignment<'a> {
    client: &'a str,
    site: &'a str,
    cost: f64,
}

struct ById<'a>(&'a Labels, &'a [f64]);

impl Serialize for ById<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.ids.iter().zip(self.1))
    }
}

impl Serialize for NamedPlan<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let assignment = self
            .plan
            .assignment()
            .iter()
            .enumerate()
            .map(|(client, &site)| Assignment {
                client: self.clients.id(client),
                site: self.sites.id(site),
                cost: self.costs.cost(site, client),
            });
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry(
            "open",
            &self
                .plan
                .open()
                .iter()
                .map(|&site| self.sites.id(site))
                .collect::<Vec<_>>(),
        )?;
        map.serialize_entry("assignment", &assignment.collect::<Vec<_>>())?;
        map.end()
    }
}

impl<'a> NamedPlan<'a> {
    /// The `certificate` of a result, if the plan has one.
    pub fn certificate(&self) -> Option<Box<RawValue>> {
        #[derive(Serialize)]
        struct Written<'a> {
            bound: f64,
            multipliers: ById<'a>,
        }
        let certificate = self.plan.certificate()?;
        to_raw_value(&Written {
            bound: certificate.bound(),
            multipliers: ById(self.clients, certificate.multipliers()),
        })
        .ok()
    }

    /// The open sites, the one that serves the most weight first.
    pub fn served(&self) -> Vec<Served> {
        let mut all = vec![Served::default(); self.costs.sites()];
        for (client, (&site, weight)) in self
            .plan
            .assignment()
            .iter()
            .zip(self.costs.weights())
            .enumerate()
        {
            let Some(served) = all.get_mut(site) else {
                continue;
            };
            served.clients += 1;
            served.weight += weight;
            served.cost += self.costs.cost(site, client);
            served.farthest = served.farthest.max(self.costs.distance(site, client));
        }
        let mut open: Vec<Served> = self
            .plan
            .open()
            .iter()
            .filter_map(|&site| {
                Some(Served {
                    site,
                    ..*all.get(site)?
                })
            })
            .collect();
        open.sort_by(|left, right| right.weight.total_cmp(&left.weight));
        open
    }

    /// A point for each open site and each client, and a line from each client to its site.
    pub fn shapes(self) -> Shapes<'a> {
        let Self {
            plan,
            costs,
            sites,
            clients,
        } = self;
        let site_place = move |site| sites.place(site).filter(|_| sites.is_geographic());
        let open = self.served().into_iter().filter_map(move |Served { site, clients, weight, cost, .. }| {
            let (id, name) = (sites.id(site), sites.name(site));
            let properties =
                json!({ "kind": "site", "id": id, "name": name, "clients": clients, "weight": weight, "cost": cost });
            Some(shapes::point(site_place(site)?, properties))
        });
        let served =
            plan.assignment().iter().zip(costs.weights()).enumerate().flat_map(move |(client, (&site, weight))| {
                let properties = |kind| {
                    json!({
                        "kind": kind, "id": clients.id(client), "name": clients.name(client), "site": sites.id(site),
                        "weight": weight, "distance": costs.distance(site, client), "cost": costs.cost(site, client),
                    })
                };
                let ends = clients.place(client).zip(site_place(site)).filter(|(from, to)| from != to);
                let line = ends.map(|ends| shapes::line(<[_; 2]>::from(ends), properties("assignment")));
                clients.place(client).map(|place| shapes::point(place, properties("client"))).into_iter().chain(line)
            });
        Shapes::new(open.chain(served))
    }

    /// A row for each client.
    pub fn rows(self) -> Rows<'a> {
        let rows = self
            .plan
            .assignment()
            .iter()
            .enumerate()
            .map(move |(client, &site)| {
                let labels = [
                    self.clients.id(client),
                    self.clients.name(client),
                    self.sites.id(site),
                    self.sites.name(site),
                ];
                let figures = [
                    self.costs.distance(site, client),
                    self.costs.cost(site, client),
                ];
                labels
                    .map(Rows::text)
                    .into_iter()
                    .chain(figures.map(|figure| figure.to_string()))
                    .collect()
            });
        Rows::new(
            &[
                "client",
                "client_name",
                "site",
                "site_name",
                "distance",
                "cost",
            ],
            rows,
        )
    }
}
