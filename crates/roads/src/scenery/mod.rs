//! What a map shows of an extract.

mod chains;
mod sea;

use crate::extract::Extract;
use crate::place::{Bounds, Place};
use crate::profile::Tags;

const MAIN_ROADS: &[&str] = &[
    "motorway",
    "motorway_link",
    "trunk",
    "trunk_link",
    "primary",
    "primary_link",
    "secondary",
    "secondary_link",
    "tertiary",
    "tertiary_link",
];
const STREETS: &[&str] = &[
    "unclassified",
    "residential",
    "living_street",
    "pedestrian",
    "road",
];
const PATHS: &[&str] = &[
    "service",
    "track",
    "path",
    "footway",
    "cycleway",
    "bridleway",
    "steps",
];

/// What a [`Line`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// A road from a motorway down to a tertiary one.
    MainRoad,
    /// Any other public street.
    Street,
    /// A service road, a track or a footway.
    Path,
    /// A river, or a shore that the extract does not close.
    Waterline,
}

/// A line on the map.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// What it is.
    pub feature: Feature,
    /// Longitudes and latitudes.
    pub places: Vec<[f64; 2]>,
}

/// The streets and the water of an extract, whoever may travel there.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scenery {
    /// The roads and the rivers.
    pub lines: Vec<Line>,
    /// The sea and each lake, as closed lines. A place is wet if it lies inside an odd number of them.
    pub waters: Vec<Vec<Vec<[f64; 2]>>>,
}

/// How a way or a relation is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Line(Feature),
    Water,
    /// The sea lies to its right.
    Coast,
}

impl Look {
    pub fn of(tags: &Tags<'_>) -> Option<Self> {
        let is_water = tags.is("natural", &["water"])
            || tags.is("waterway", &["riverbank", "dock"])
            || tags.is("landuse", &["reservoir"]);
        // Pavements would only double their streets, and squares and passages clutter them.
        let is_clutter = tags.is("footway", &["sidewalk", "crossing"])
            || tags.is_set("area")
            || tags.is_set("indoor");
        let feature = match tags.get("highway") {
            None if tags.is("natural", &["coastline"]) => return Some(Self::Coast),
            None if tags.is_set("tunnel") => return None,
            None if is_water => return Some(Self::Water),
            None if tags.is("waterway", &["river", "canal"]) => Feature::Waterline,
            _ if is_clutter => return None,
            Some(class) if MAIN_ROADS.contains(&class) => Feature::MainRoad,
            Some(class) if STREETS.contains(&class) => Feature::Street,
            Some(class) if PATHS.contains(&class) && !tags.is_set("tunnel") => Feature::Path,
            _ => return None,
        };
        Some(Self::Line(feature))
    }
}

impl Scenery {
    pub(crate) fn new(extract: &Extract, bounds: Bounds) -> Self {
        let mut scenery = Self::default();
        let mut coast = Vec::new();
        for way in &extract.ways {
            let stretches = || extract.stretches(&way.nodes);
            match way.look {
                Some(Look::Line(feature)) => scenery.add_lines(feature, &stretches(), extract),
                Some(Look::Water) => scenery.add_water(stretches(), extract),
                Some(Look::Coast) => coast.extend(stretches()),
                None => {}
            }
        }
        for ways in &extract.waters {
            scenery.add_water(
                ways.iter().flat_map(|way| extract.stretches(way)).collect(),
                extract,
            );
        }
        let coast: Vec<Vec<Place>> = chains::joined(coast, false)
            .iter()
            .map(|chain| extract.places(chain))
            .collect();
        scenery.waters.push(sea::rings(&coast, bounds));
        scenery.waters.retain(|rings| !rings.is_empty());
        scenery
    }

    fn add_lines(&mut self, feature: Feature, lines: &[Vec<u32>], extract: &Extract) {
        let line = |nodes: &Vec<u32>| Line {
            feature,
            places: extract.places(nodes),
        };
        self.lines.extend(lines.iter().map(line));
    }

    /// If the extract cuts a shore off, there is no telling which side is wet. It is then only a line.
    fn add_water(&mut self, pieces: Vec<Vec<u32>>, extract: &Extract) {
        let shores = chains::joined(pieces, true);
        if shores.iter().all(|shore| shore.first() == shore.last()) {
            self.waters
                .push(shores.iter().map(|shore| extract.places(shore)).collect());
        } else {
            self.add_lines(Feature::Waterline, &shores, extract);
        }
    }
}
