//! Routes on small extracts. Places are given in metres east and north of 0° 0°, where a degree is as long both ways.

mod damage;
mod files;
mod oracle;
mod rules;
mod scenery;
mod snapping;
mod turns;

use std::collections::HashMap;

use roads::generate::Draft;
use roads::{Direction, Mode, Roads, Route, Spot, Watch};

const METRES_PER_DEGREE: f64 = 111_195.08;

type Metres = [i32; 2];

fn degrees(place: Metres) -> [f64; 2] {
    place.map(|metres| f64::from(metres) / METRES_PER_DEGREE)
}

fn metres(place: [f64; 2]) -> Metres {
    place.map(|degrees| (degrees * METRES_PER_DEGREE).round() as i32)
}

/// An extract in which ways share a node wherever they name the same place.
#[derive(Default)]
struct Map {
    draft: Draft,
    nodes: HashMap<Metres, i64>,
}

impl Map {
    /// The tags count only if the node is new.
    fn node(&mut self, place: Metres, tags: &str) -> i64 {
        *self
            .nodes
            .entry(place)
            .or_insert_with(|| self.draft.node(degrees(place), tags))
    }

    fn way(&mut self, places: &[Metres], tags: &str) -> i64 {
        let nodes: Vec<i64> = places.iter().map(|&place| self.node(place, "")).collect();
        self.draft.way(&nodes, tags)
    }

    fn roads(&self, mode: Mode) -> Roads {
        Roads::from_bytes(&self.draft.to_pbf(), mode, &Watch::default()).unwrap()
    }

    fn route(&self, mode: Mode, from: Metres, to: Metres) -> Option<Route> {
        let roads = self.roads(mode);
        let [from, to] = [from, to].map(|place| spot(&roads, place));
        let table = roads.table(&[from], &[to], Direction::There, &Watch::default());
        table.unwrap().route(0, 0)
    }

    fn length(&self, mode: Mode, from: Metres, to: Metres) -> i32 {
        (1000.0 * self.route(mode, from, to).unwrap().km).round() as i32
    }

    fn seconds(&self, mode: Mode, from: Metres, to: Metres) -> i32 {
        (60.0 * self.route(mode, from, to).unwrap().minutes).round() as i32
    }

    fn path(&self, mode: Mode, from: Metres, to: Metres) -> Vec<Metres> {
        let roads = self.roads(mode);
        let path = roads
            .paths(&[[from, to].map(|place| spot(&roads, place))])
            .remove(0);
        let mut path: Vec<Metres> = path.unwrap().into_iter().map(metres).collect();
        path.dedup();
        path
    }
}

fn spot(roads: &Roads, place: Metres) -> Spot {
    roads.snap(degrees(place)).unwrap()
}
