use geojson::Feature;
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

/// A figure for each row, which serialises as a map from the rows' ids.
struct ById<'a>(&'a Labels, &'a [f64]);

impl Serialize for ById<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.ids.iter().zip(self.1))
    }
}

impl Serialize for NamedPlan<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let open: Vec<&str> = self
            .plan
            .open()
            .iter()
            .map(|&site| self.sites.id(site))
            .collect();
        let written = |(client, site)| Assignment {
            client: self.clients.id(client),
            site: self.sites.id(site),
            cost: self.costs.cost(site, client),
        };
        let assignment: Vec<Assignment<'_>> = self.assignment().map(written).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("open", &open)?;
        map.serialize_entry("assignment", &assignment)?;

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

    /// Each client with its site.
    fn assignment(self) -> impl Iterator<Item = (usize, usize)> {
        self.plan.assignment().iter().copied().enumerate()
    }

    /// The open sites, the one that serves the most weight first.
    pub fn served(&self) -> Vec<Served> {
        let mut all = vec![Served::default(); self.costs.sites()];
        for ((client, site), weight) in self.assignment().zip(self.costs.weights()) {
            let Some(served) = all.get_mut(site) else {
                continue;
            };
            served.clients += 1;
            served.weight += weight;
            served.cost += self.costs.cost(site, client);
            served.farthest = served.farthest.max(self.costs.distance(site, client));
        }
        let of_site = |&site: &usize| all.get(site).map(|&served| Served { site, ..served });
        let mut open: Vec<Served> = self.plan.open().iter().filter_map(of_site).collect();
        open.sort_by(|left, right| right.weight.total_cmp(&left.weight));
        open
    }

    /// A point for each open site and each client, and a line from each client to its site.
    pub fn shapes(self) -> Shapes<'a> {
        let sites = self
            .served()
            .into_iter()
            .filter_map(move |served| self.site_shape(served));
        let clients = self
            .assignment()
            .zip(self.costs.weights())
            .flat_map(move |((client, site), &weight)| self.client_shapes(client, site, weight));
        Shapes::new(sites.chain(clients))
    }

    fn site_place(self, site: usize) -> Option<[f64; 2]> {
        self.sites
            .place(site)
            .filter(|_| self.sites.is_geographic())
    }

    fn site_shape(self, served: Served) -> Option<Feature> {
        let properties = json!({
            "kind": "site",
            "id": self.sites.id(served.site),
            "name": self.sites.name(served.site),
            "clients": served.clients,
            "weight": served.weight,
            "cost": served.cost,
        });
        Some(shapes::point(self.site_place(served.site)?, properties))
    }

    /// A client's point, and the line to its site if that stands elsewhere.
    fn client_shapes(self, client: usize, site: usize, weight: f64) -> Vec<Feature> {
        let Some(place) = self.clients.place(client) else {
            return Vec::new();
        };
        let properties = |kind: &str| {
            json!({
                "kind": kind,
                "id": self.clients.id(client),
                "name": self.clients.name(client),
                "site": self.sites.id(site),
                "weight": weight,
                "distance": self.costs.distance(site, client),
                "cost": self.costs.cost(site, client),
            })
        };
        let mut features = vec![shapes::point(place, properties("client"))];
        if let Some(site_place) = self.site_place(site)
            && site_place != place
        {
            features.push(shapes::line([place, site_place], properties("assignment")));
        }
        features
    }

    /// A row for each client.
    pub fn rows(self) -> Rows<'a> {
        let row = move |(client, site)| {
            vec![
                Rows::text(self.clients.id(client)),
                Rows::text(self.clients.name(client)),
                Rows::text(self.sites.id(site)),
                Rows::text(self.sites.name(site)),
                self.costs.distance(site, client).to_string(),
                self.costs.cost(site, client).to_string(),
            ]
        };
        Rows::new(
            &[
                "client",
                "client_name",
                "site",
                "site_name",
                "distance",
                "cost",
            ],
            self.assignment().map(row),
        )
    }
}
