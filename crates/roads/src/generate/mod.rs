//! Seeded extracts.

mod draft;

use rand::RngExt;
use solve_core::{Random, random_stream};

#[doc(hidden)]
pub use self::draft::{Draft, Member};
use crate::place::Plane;

/// The town's south-west corner, in the open Atlantic, where no one will take it for a real one.
const CORNER: [f64; 2] = [-30.0, 45.0];
const BLOCK_METRES: f64 = 120.0;
/// Junctions lie up to this share of a block off the grid, and bends off the straight line.
const JUNCTION_SCATTER: f64 = 0.2;
const BEND_SCATTER: f64 = 0.04;
/// Every so many streets there is a secondary road, and a primary one. Only these bridge the river.
const SECONDARY_EVERY: usize = 8;
const PRIMARY_EVERY: usize = 32;
/// Of the other streets' blocks, these shares are missing, footways, and one-way.
const MISSING_SHARE: f64 = 0.12;
const FOOTWAY_SHARE: f64 = 0.08;
const ONE_WAY_SHARE: f64 = 0.2;
/// The share of the junctions at which one turn is forbidden.
const RESTRICTED_SHARE: f64 = 0.02;
/// Half of the river's width, in blocks.
const RIVER_HALF_WIDTH: f64 = 0.25;

/// A square town on a crooked grid, with main roads, one-way streets, footways, turn restrictions, and a river
/// with few bridges.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Town {
    side: usize,
    bends: usize,
}

impl Town {
    /// A town of `side` × `side` junctions, at least 2 × 2, which are 120 m apart.
    pub fn new(side: usize) -> Self {
        Self {
            side: side.max(2),
            bends: 2,
        }
    }

    /// The nodes between two junctions, which are 2 at first.
    pub fn bends(self, bends: usize) -> Self {
        Self { bends, ..self }
    }

    /// The contents of its `.osm.pbf` file.
    pub fn generate(&self, seed: u64) -> Vec<u8> {
        let mut builder = Builder {
            town: *self,
            draft: Draft::default(),
            junctions: Vec::new(),
            random: random_stream(seed, 0),
        };
        builder.add_junctions();
        builder.add_streets();
        builder.add_river();
        builder.draft.corners = Some([-1.0, self.side as f64].map(|blocks| place([blocks; 2])));
        builder.draft.to_pbf()
    }

    /// Random places on its dry land, as longitudes and latitudes.
    pub fn places(&self, count: usize, seed: u64) -> Vec<[f64; 2]> {
        let mut random = random_stream(seed, 1);
        let blocks = (self.side - 1) as f64;
        let anywhere =
            std::iter::repeat_with(|| [(); 2].map(|()| random.random_range(0.0..blocks)));
        let is_dry = |[_, north]: &[f64; 2]| {
            (north - self.river()).abs() > RIVER_HALF_WIDTH + JUNCTION_SCATTER
        };
        anywhere.filter(is_dry).take(count).map(place).collect()
    }

    /// The river flows north of this row of junctions.
    fn river_row(&self) -> usize {
        (self.side - 1) * 2 / 5
    }

    fn river(&self) -> f64 {
        self.river_row() as f64 + 0.5
    }
}

/// From blocks east and north of the corner.
fn place(blocks: [f64; 2]) -> [f64; 2] {
    Plane::about(CORNER).place(blocks.map(|blocks| blocks * BLOCK_METRES))
}

struct Builder {
    town: Town,
    draft: Draft,
    /// Row by row, in blocks. They are the first nodes.
    junctions: Vec<[f64; 2]>,
    random: Random,
}

impl Builder {
    fn add_junctions(&mut self) {
        for row in 0..self.town.side {
            for column in 0..self.town.side {
                let blocks = self.scattered([column as f64, row as f64], JUNCTION_SCATTER);
                self.junctions.push(blocks);
                self.draft.node(place(blocks), "");
            }
        }
    }

    fn add_streets(&mut self) {
        let side = self.town.side;
        for junction in 0..side * side {
            let (row, column) = (junction / side, junction % side);
            let is_cut = row == self.town.river_row() && main_road(column).is_none();
            let east = (column + 1 < side).then(|| self.add_block(junction, junction + 1, row));
            let north = (row + 1 < side && !is_cut)
                .then(|| self.add_block(junction, junction + side, column));
            if let (Some(from), Some(to)) = (east.flatten(), north.flatten())
                && self.random.random_bool(RESTRICTED_SHARE)
            {
                let members = [
                    ("way", from, "from"),
                    ("node", id(junction), "via"),
                    ("way", to, "to"),
                ];
                self.draft
                    .relation(&members, "type=restriction restriction=no_right_turn");
            }
        }
    }

    /// One block of the `street` with this number. Returns its way, unless it is missing.
    fn add_block(&mut self, from: usize, to: usize, street: usize) -> Option<i64> {
        let tags = match main_road(street) {
            Some(tags) => tags,
            None if self.random.random_bool(MISSING_SHARE) => return None,
            None if self.random.random_bool(FOOTWAY_SHARE) => "highway=footway",
            None if !self.random.random_bool(ONE_WAY_SHARE) => "highway=residential",
            None if street.is_multiple_of(2) => "highway=residential oneway=yes",
            None => "highway=residential oneway=-1",
        };
        let [start, end] = [from, to].map(|junction| self.junctions[junction]);
        let mut nodes = vec![id(from)];
        for bend in 1..=self.town.bends {
            let share = bend as f64 / (self.town.bends + 1) as f64;
            let straight = [0, 1].map(|axis| start[axis] + share * (end[axis] - start[axis]));
            let blocks = self.scattered(straight, BEND_SCATTER);
            nodes.push(self.draft.node(place(blocks), ""));
        }
        nodes.push(id(to));
        Some(self.draft.way(&nodes, tags))
    }

    fn add_river(&mut self) {
        let [south, north] =
            [-RIVER_HALF_WIDTH, RIVER_HALF_WIDTH].map(|bank| self.town.river() + bank);
        let [west, east] = [-1.0, self.town.side as f64];
        let corners = [[west, south], [east, south], [east, north], [west, north]];
        let nodes = corners.map(|corner| self.draft.node(place(corner), ""));
        self.draft
            .way(&[&nodes[..], &nodes[..1]].concat(), "natural=water");
    }

    fn scattered(&mut self, blocks: [f64; 2], scatter: f64) -> [f64; 2] {
        blocks.map(|axis| axis + self.random.random_range(-scatter..scatter))
    }
}

fn id(junction: usize) -> i64 {
    junction as i64 + 1
}

fn main_road(street: usize) -> Option<&'static str> {
    if street % PRIMARY_EVERY == PRIMARY_EVERY / 2 {
        Some("highway=primary")
    } else {
        street
            .is_multiple_of(SECONDARY_EVERY)
            .then_some("highway=secondary")
    }
}
