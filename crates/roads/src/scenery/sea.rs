//! The sea within a rectangle, from coastlines that have it on their right.
//!
//! A shore that leaves the rectangle is followed by the rectangle's own edge, clockwise, up to the next shore
//! that comes in.

use crate::place::{Bounds, Place};

const SIDES: f64 = 4.0;
/// A shore that the extract cuts off is drawn on to the edge if that is within this share of the rectangle.
const FARTHEST_EDGE: f64 = 0.35;

/// A piece of coast from edge to edge.
struct Shore {
    places: Vec<Place>,
    /// Its ends, in sides clockwise from the north-west corner.
    enters: f64,
    leaves: f64,
}

/// The closed lines round the sea and its islands.
pub(super) fn rings(coast: &[Vec<Place>], bounds: Bounds) -> Vec<Vec<Place>> {
    let mut islands = Vec::new();
    let mut shores = Vec::new();
    for chain in coast {
        let is_closed = chain.first() == chain.last();
        let mut chain = chain.clone();
        match chain.iter().position(|&place| !bounds.holds(place)) {
            None if is_closed => {
                islands.push(chain);
                continue;
            }
            Some(outside) if is_closed => chain = [&chain[outside..], &chain[1..=outside]].concat(),
            _ => {}
        }
        shores.extend(
            pieces_within(&chain, bounds)
                .into_iter()
                .filter_map(|piece| Shore::new(piece, bounds)),
        );
    }
    let mut rings = close(shores, bounds);
    if rings.is_empty() && !islands.is_empty() {
        rings.push(
            (0..=4)
                .map(|corner| on_edge(f64::from(corner), bounds))
                .collect(),
        );
    }
    rings.extend(islands);
    rings
}

impl Shore {
    fn new(mut places: Vec<Place>, bounds: Bounds) -> Option<Self> {
        let enters = nearest_edge(places[0], bounds)?;
        let leaves = nearest_edge(places[places.len() - 1], bounds)?;
        places.insert(0, on_edge(enters, bounds));
        places.push(on_edge(leaves, bounds));
        Some(Self {
            places,
            enters,
            leaves,
        })
    }
}

fn close(mut shores: Vec<Shore>, bounds: Bounds) -> Vec<Vec<Place>> {
    let mut rings = Vec::new();
    while let Some(Shore {
        places: mut ring,
        enters: start,
        mut leaves,
    }) = shores.pop()
    {
        loop {
            let ahead = |position: f64| (position - leaves).rem_euclid(SIDES);
            let order = |left: &usize, right: &usize| {
                ahead(shores[*left].enters).total_cmp(&ahead(shores[*right].enters))
            };
            let next = (0..shores.len())
                .min_by(order)
                .filter(|&next| ahead(shores[next].enters) < ahead(start));
            let reached = leaves + ahead(next.map_or(start, |next| shores[next].enters));
            let corners = leaves as u32 + 1..=reached as u32;
            ring.extend(corners.map(|corner| on_edge(f64::from(corner), bounds)));
            let Some(next) = next.map(|next| shores.swap_remove(next)) else {
                break;
            };
            ring.extend(next.places);
            leaves = next.leaves;
        }
        ring.push(ring[0]);
        rings.push(ring);
    }
    rings
}

/// Each runs to where the line crosses the edge, or ends.
fn pieces_within(line: &[Place], bounds: Bounds) -> Vec<Vec<Place>> {
    let mut pieces: Vec<Vec<Place>> = Vec::new();
    let mut is_within = false;
    for leg in line.windows(2) {
        if let Some([from, to]) = leg_within(leg[0], leg[1], bounds) {
            match pieces.last_mut().filter(|_| is_within) {
                Some(piece) => piece.push(to),
                None => pieces.push(vec![from, to]),
            }
        }
        is_within = bounds.holds(leg[1]);
    }
    pieces
}

/// Liang and Barsky's clipping.
fn leg_within(from: Place, to: Place, bounds: Bounds) -> Option<[Place; 2]> {
    let mut first = 0.0_f64;
    let mut last = 1.0_f64;
    for axis in 0..2 {
        // Parallel to the axis the shares are infinite, with the signs that keep or drop the leg.
        let share = |edge: Place| (edge[axis] - from[axis]) / (to[axis] - from[axis]);
        let [low, high] = [bounds.low, bounds.high].map(share);
        if !low.is_nan() && !high.is_nan() {
            first = first.max(low.min(high));
            last = last.min(low.max(high));
        }
    }
    let at = |share: f64| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
    (first <= last).then(|| [at(first), at(last)])
}

/// The position on the edge that is nearest to a place within, unless that is far.
fn nearest_edge(place: Place, Bounds { low, high }: Bounds) -> Option<f64> {
    let [east, north] =
        [0, 1].map(|axis| ((place[axis] - low[axis]) / (high[axis] - low[axis])).clamp(0.0, 1.0));
    let sides = [
        (1.0 - north, east),
        (1.0 - east, 2.0 - north),
        (north, 3.0 - east),
        (east, 3.0 + north),
    ];
    let (gap, position) = sides
        .into_iter()
        .min_by(|left, right| left.0.total_cmp(&right.0))?;
    (gap <= FARTHEST_EDGE).then_some(position)
}

fn on_edge(position: f64, Bounds { low, high }: Bounds) -> Place {
    let along = position.fract();
    let shares = match position.rem_euclid(SIDES) as u32 {
        0 => [along, 1.0],
        1 => [1.0, 1.0 - along],
        2 => [1.0 - along, 0.0],
        _ => [0.0, along],
    };
    [0, 1].map(|axis| low[axis] + shares[axis] * (high[axis] - low[axis]))
}
