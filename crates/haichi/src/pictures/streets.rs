//! An extract's streets and water, below a map.

use charts::{Backdrop, Block, Way};
use roads::{Feature, Roads};

const CREDIT: &str = "Streets, water and routes: © OpenStreetMap contributors, under the ODbL.";

/// Puts each map among the `pictures` on the streets.
pub fn with_streets(pictures: Vec<Block>, roads: &Roads) -> Vec<Block> {
    let on_streets = |picture| match picture {
        Block::Scene(scene) => Block::Scene(scene.backdrop(|| backdrop(roads))),
        other => other,
    };
    pictures.into_iter().map(on_streets).collect()
}

fn backdrop(roads: &Roads) -> Backdrop {
    let scenery = roads.scenery();
    let mut backdrop = Backdrop::new(CREDIT);
    for line in &scenery.lines {
        let way = match line.feature {
            Feature::MainRoad => Way::MainRoad,
            Feature::Street => Way::Street,
            Feature::Waterline => Way::Waterline,
            _ => Way::Path,
        };
        backdrop.add_line(way, line.places.clone());
    }
    for rings in &scenery.waters {
        backdrop.add_water(rings.clone());
    }
    backdrop
}
