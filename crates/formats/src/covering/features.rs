//! A coverage as GeoJSON.

use serde_json::json;

use super::{NamedCoverage, Way};
use crate::Shapes;
use crate::location::Served;
use crate::shapes::Shape;

impl<'a> NamedCoverage<'a> {
    /// A point for each open site and each client, and a line from each covered client to its site.
    pub fn shapes(self) -> Shapes<'a> {
        let served = self.allocation.served().into_iter();
        let sites = served.filter_map(move |served| self.site_shape(served));
        let ways = self.ways().into_iter();
        Shapes::new(sites.chain(ways.flat_map(move |way| self.client_shapes(way))))
    }

    fn site_shape(self, served: Served) -> Option<Shape> {
        let mut properties = self.allocation.site_properties(&served);
        properties["farthest"] = served.farthest.into();
        if let Some(radius) = self.instance.radius() {
            properties["radius"] = radius.into();
        }
        let place = self.allocation.site_place(served.site)?;
        Some(Shape::Point(place, properties))
    }

    fn client_shapes(self, way: Way) -> Vec<Shape> {
        let allocation = self.allocation;
        let figures = json!({
            "site": way.site.map(|site| allocation.sites.id(site)),
            "weight": way.weight,
            "distance": way.site.map(|_| way.distance),
            "covered": way.is_covered,
        });
        let covering = way.site.filter(|_| way.is_covered);
        allocation.point_and_line(way.client, covering, figures)
    }
}
