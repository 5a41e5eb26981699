//! Finds the nearest place on a road.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};

use super::streets::Streets;
use crate::place::{Bounds, Place, Plane, line_metres, metres};

/// A spot so near to a junction is the junction, and may be left by any of its roads.
const JUNCTION_METRES: f64 = 0.05;

/// A place, and where it joins the roads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub(crate) place: Place,
    pub(crate) on_road: Place,
    pub(crate) edge: u32,
    /// It lies after the place with this index in the edge's shape.
    pub(super) segment: u32,
    /// Of the edge's length, from its start.
    pub(super) share: f64,
    pub(super) metres: f64,
}

impl Spot {
    /// The longitude and the latitude that were asked for.
    pub fn place(&self) -> [f64; 2] {
        self.place
    }

    /// The length of the straight line from the place to its road.
    pub fn metres_to_road(&self) -> f64 {
        self.metres
    }
}

#[derive(Clone, Copy)]
struct Segment {
    edge: u32,
    /// The index of its start in the edge's shape.
    start: u32,
}

pub(super) struct SegmentIndex {
    plane: Plane,
    tree: RTree<GeomWithData<Line<[f32; 2]>, Segment>>,
}

impl SegmentIndex {
    /// None without edges.
    pub fn new(streets: &Streets, edges: &[u32]) -> Option<Self> {
        let start = |&edge: &u32| streets.shapes.of(edge)[0];
        // Any road's meridian will do, and the mean of two might lie across the date line.
        let [lon, _] = start(edges.first()?);
        let Bounds { low, high } = Bounds::around(edges.iter().map(start));
        let plane = Plane::about([lon, low[1].midpoint(high[1])]);
        let mut segments = Vec::new();
        for &edge in edges {
            for (ends, start) in streets.shapes.of(edge).windows(2).zip(0..) {
                let [from, to] = [ends[0], ends[1]].map(|end| in_tree(&plane, end));
                if from != to {
                    segments.push(GeomWithData::new(
                        Line::new(from, to),
                        Segment { edge, start },
                    ));
                }
            }
        }
        (!segments.is_empty()).then(|| Self {
            plane,
            tree: RTree::bulk_load(segments),
        })
    }

    /// None for a place that is not on the globe.
    pub fn snap(&self, streets: &Streets, place: Place) -> Option<Spot> {
        if !(place[0].is_finite() && place[1].abs() <= 90.0) {
            return None;
        }
        let Segment { edge, start } = self
            .tree
            .nearest_neighbor(in_tree(&self.plane, place))?
            .data;
        let shape = streets.shapes.of(edge);
        let before = &shape[..=start as usize];
        let on_road = foot(place, shape[start as usize], shape[start as usize + 1]);
        let along = line_metres(before) + metres(shape[start as usize], on_road);
        let whole = streets.edges[edge as usize].metres;
        let share = if along < JUNCTION_METRES {
            0.0
        } else if whole - along < JUNCTION_METRES {
            1.0
        } else {
            along / whole
        };
        Some(Spot {
            place,
            on_road,
            edge,
            segment: start,
            share,
            metres: metres(place, on_road),
        })
    }
}

fn in_tree(plane: &Plane, place: Place) -> [f32; 2] {
    plane.offset(place).map(|metres| metres as f32)
}

/// The nearest place to `place` on a segment.
fn foot(place: Place, from: Place, to: Place) -> Place {
    let plane = Plane::about(from);
    let nearest = Line::new([0.0; 2], plane.offset(to)).nearest_point(&plane.offset(place));
    plane.place(nearest)
}
