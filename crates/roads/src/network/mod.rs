//! The roads that one mode can travel, as a graph.
//!
//! `streets` cuts the ways into edges, `turns` adds the restrictions, and `islands` drops what leads nowhere.
//! `snapping` and `ends` join a place to the graph, and `paths` follows a route through it.

mod ends;
mod islands;
mod paths;
mod snapping;
mod streets;
mod turns;

use std::fmt;
use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;

pub(crate) use self::ends::End;
use self::snapping::SegmentIndex;
pub use self::snapping::Spot;
use self::streets::Streets;
use self::turns::Turns;
use crate::extract::Extract;
use crate::graph::{Graph, Lists};
use crate::place::Bounds;
use crate::{Error, Mode, Scenery, Watch};

/// The roads of an OpenStreetMap extract that one [`Mode`] can travel.
///
/// Places are given as a longitude and a latitude, in that order.
pub struct Roads {
    mode: Mode,
    streets: Streets,
    pub(crate) forward: Graph,
    pub(crate) backward: Graph,
    /// The extra nodes at each junction: see `turns`.
    states: Lists<u32>,
    segments: SegmentIndex,
    /// What the file says that it covers, or else the rectangle round its nodes.
    bounds: Bounds,
    scenery: Scenery,
}

impl Roads {
    /// Reads an `.osm.pbf` file.
    ///
    /// # Errors
    /// If it is no such file, is damaged, or has no roads for the mode.
    pub fn open(path: impl AsRef<Path>, mode: Mode, watch: &Watch) -> Result<Self, Error> {
        Self::read(BufReader::new(File::open(path)?), mode, watch)
    }

    /// Reads the contents of such a file.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    pub fn from_bytes(bytes: &[u8], mode: Mode, watch: &Watch) -> Result<Self, Error> {
        Self::read(Cursor::new(bytes), mode, watch)
    }

    fn read(file: impl Read + Seek + Send, mode: Mode, watch: &Watch) -> Result<Self, Error> {
        let extract = Extract::read(file, mode, watch)?;
        let places = extract.nodes.iter().map(|node| node.place);
        let bounds = extract.bounds.unwrap_or_else(|| Bounds::around(places));
        let ((streets, origins), scenery) = rayon::join(
            || Streets::new(&extract, mode.profile()),
            || Scenery::new(&extract, bounds),
        );
        watch.check()?;

        let turns = Turns::new(&streets, &origins, &extract);
        drop(extract);
        let nodes = turns.count_nodes();
        let states = Lists::new(streets.junctions, turns.states());
        let mut arcs = turns.arcs();
        islands::keep_large_parts(&mut arcs, nodes, &streets);
        watch.check()?;

        let mut edges: Vec<u32> = arcs.iter().map(|(_, arc)| arc.link / 2).collect();
        edges.sort_unstable();
        edges.dedup();
        edges.retain(|&edge| streets.edges[edge as usize].allows_stops);
        let graphs = || {
            let forward = Graph::new(nodes, arcs.iter().copied());
            (forward.reversed(), forward)
        };
        let ((backward, forward), segments) =
            rayon::join(graphs, || SegmentIndex::new(&streets, &edges));
        let segments = segments.ok_or(Error::NoRoads(mode))?;
        Ok(Self {
            mode,
            streets,
            forward,
            backward,
            states,
            segments,
            bounds,
            scenery,
        })
    }

    /// The mode that it was read for.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Joins a place to the nearest place on a road, however far that is. Tunnels, ferries, motorways and
    /// scraps of road that lead nowhere are passed over. None for a place that is not on the globe.
    pub fn snap(&self, place: [f64; 2]) -> Option<Spot> {
        self.segments.snap(&self.streets, place)
    }

    /// Whether a place lies in the rectangle that the extract covers.
    pub fn covers(&self, place: [f64; 2]) -> bool {
        self.bounds.holds(place)
    }

    /// That rectangle's south-west corner, and its north-east corner.
    pub fn corners(&self) -> [[f64; 2]; 2] {
        [self.bounds.low, self.bounds.high]
    }

    /// The extract's streets and water, for a map.
    pub fn scenery(&self) -> &Scenery {
        &self.scenery
    }
}

impl fmt::Debug for Roads {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.debug_struct("Roads")
            .field("mode", &self.mode)
            .field("junctions", &self.streets.junctions)
            .field("edges", &self.streets.edges.len())
            .finish_non_exhaustive()
    }
}
