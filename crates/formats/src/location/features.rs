//! An allocation as GeoJSON.

use geojson::Feature;
use serde_json::json;
use siting::Share;

use super::allocation::{NamedAllocation, Served};
use crate::{Shapes, shapes};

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

    fn site_place(self, site: usize) -> Option<[f64; 2]> {
        self.sites
            .place(site)
            .filter(|_| self.sites.is_geographic())
    }

    fn site_shape(self, served: Served) -> Option<Feature> {
        let mut properties = json!({
            "kind": "site",
            "id": self.sites.id(served.site),
            "name": self.sites.name(served.site),
            "clients": served.clients,
            "weight": served.weight,
            "cost": served.cost,
        });
        if let Some(capacity) = served.capacity {
            properties["load"] = served.load.into();
            properties["capacity"] = capacity.into();
        }
        Some(shapes::point(self.site_place(served.site)?, properties))
    }

    /// A client's point, and the line to the share's site if that stands elsewhere.
    fn client_shapes(self, share: Share) -> Vec<Feature> {
        let Share { client, site, .. } = share;
        let weight = self.costs.weights().get(client);
        let Some((place, weight)) = self.clients.place(client).zip(weight) else {
            return Vec::new();
        };
        let properties = |kind: &str| {
            let mut properties = json!({
                "kind": kind,
                "id": self.clients.id(client),
                "name": self.clients.name(client),
                "site": self.sites.id(site),
                "weight": share.fraction * weight,
                "distance": self.costs.distance(site, client),
                "cost": share.cost(self.costs),
            });
            if self.is_split() {
                properties["share"] = share.fraction.into();
            }
            properties
        };
        let mut features = vec![shapes::point(place, properties("client"))];
        if let Some(site_place) = self.site_place(site)
            && site_place != place
        {
            features.push(shapes::line([place, site_place], properties("assignment")));
        }
        features
    }
}
