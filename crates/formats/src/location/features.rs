//! An allocation as GeoJSON.

use serde_json::{Value, json};
use siting::Share;

use super::allocation::{NamedAllocation, Served};
use crate::Shapes;
use crate::shapes::Shape;

impl<'a> NamedAllocation<'a> {
    /// A point for each open site, and a point and a line for each row of the assignment.
    pub fn shapes(self) -> Shapes<'a> {
        let sites = self
            .served()
            .into_iter()
            .filter_map(move |served| self.site_shape(served));
        let clients = self
            .shares()
            .flat_map(move |share| self.client_shapes(share));
        Shapes::new(sites.chain(clients))
    }

    pub(crate) fn site_place(self, site: usize) -> Option<[f64; 2]> {
        self.sites
            .place(site)
            .filter(|_| self.sites.is_geographic() == self.clients.is_geographic())
    }

    /// What a site's point has in every problem.
    pub(crate) fn site_properties(self, served: &Served) -> Value {
        json!({
            "kind": "site",
            "id": self.sites.id(served.site),
            "name": self.sites.name(served.site),
            "clients": served.clients,
            "weight": served.weight,
        })
    }

    fn site_shape(self, served: Served) -> Option<Shape> {
        let mut properties = self.site_properties(&served);
        properties["cost"] = served.cost.into();
        if let Some(capacity) = served.capacity {
            properties["load"] = served.load.into();
            properties["capacity"] = capacity.into();
        }
        Some(Shape::Point(self.site_place(served.site)?, properties))
    }

    fn client_shapes(self, share: Share) -> Vec<Shape> {
        let Share { client, site, .. } = share;
        let Some(weight) = self.costs.weights().get(client) else {
            return Vec::new();
        };
        let mut figures = json!({
            "site": self.sites.id(site),
            "weight": share.fraction * weight,
            "distance": self.costs.distance(site, client),
            "cost": share.cost(self.costs),
        });
        if self.is_split() {
            figures["share"] = share.fraction.into();
        }
        self.point_and_line(client, Some(site), figures)
    }

    /// A client's point, and the line to its site if that stands elsewhere. Both have the `figures`.
    pub(crate) fn point_and_line(
        self,
        client: usize,
        site: Option<usize>,
        figures: Value,
    ) -> Vec<Shape> {
        let Some(place) = self.clients.place(client) else {
            return Vec::new();
        };
        let properties = |kind: &str| {
            let mut properties = figures.clone();
            properties["kind"] = kind.into();
            properties["id"] = self.clients.id(client).into();
            properties["name"] = self.clients.name(client).into();
            properties
        };
        let mut features = vec![Shape::Point(place, properties("client"))];
        if let Some(site_place) = site.and_then(|site| self.site_place(site))
            && site_place != place
        {
            features.push(Shape::Line(
                vec![place, site_place],
                properties("assignment"),
            ));
        }
        features
    }
}
