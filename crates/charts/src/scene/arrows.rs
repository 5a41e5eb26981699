//! The arrowheads of routes. The longest legs get theirs first, and none comes close to another, so that
//! their number follows the picture's size and not the routes'.
//!
//! A page holds none: `viewer.js` places them in the same way for each view.

use std::collections::HashSet;

use maud::{Markup, html};
use serde_json::{Value, json};

use super::placed::{PlacedLayer, PlacedMark};
use super::{Colour, Scene, Style};

/// An arrowhead around the origin, pointing right. All lengths are in pixels.
const OUTLINE: &str = "M5.5 0-4.5 4-2.5 0-4.5-4Z";
/// Between stops: on a shorter leg an arrowhead would hide them.
const STRAIGHT: Density = Density {
    shortest_leg: 15.0,
    spacing: 20.0,
};
/// Along streets, a leg is only the piece between two bends.
const ON_STREETS: Density = Density {
    shortest_leg: 5.0,
    spacing: 36.0,
};
/// How far along its leg it stands. Off the middle, the way out and the way back each have room for one.
const ALONG: f64 = 0.58;

struct Density {
    shortest_leg: f64,
    /// The least distance between two arrowheads.
    spacing: f64,
}

fn density(scene: &Scene) -> Density {
    if scene.backdrop.is_some() {
        ON_STREETS
    } else {
        STRAIGHT
    }
}

struct Leg {
    start: [f64; 2],
    step: [f64; 2],
    length: f64,
    colour: Colour,
}

/// The arrowheads of the whole scene.
pub(super) fn draw(scene: &Scene, layers: &[PlacedLayer<'_>]) -> Markup {
    let density = density(scene);
    let mut legs = long_legs(layers, density.shortest_leg);
    legs.sort_by(|left, right| right.length.total_cmp(&left.length));
    let mut taken = HashSet::new();
    group(html! {
        @for leg in legs {
            @let place = [0, 1].map(|axis| leg.start[axis] + ALONG * leg.step[axis]);
            @if claim(&mut taken, place, density.spacing) {
                (head(place, leg.step.map(|step| step / leg.length), leg.colour))
            }
        }
    })
}

/// Where the script puts its arrowheads.
pub(super) fn empty_group() -> Markup {
    group(html! {})
}

/// What the script needs to place them.
pub(super) fn measures(scene: &Scene) -> Value {
    let Density {
        shortest_leg,
        spacing,
    } = density(scene);
    json!({ "outline": OUTLINE, "along": ALONG, "shortest": shortest_leg, "spacing": spacing })
}

/// One that points right, for a legend.
pub(super) fn key(place: [f64; 2], colour: Colour) -> Markup {
    head(place, [1.0, 0.0], colour)
}

fn group(heads: Markup) -> Markup {
    html! { g.arrows stroke="#fff" stroke-width="1.4" stroke-linejoin="round" paint-order="stroke" { (heads) } }
}

fn head([x, y]: [f64; 2], [cos, sin]: [f64; 2], colour: Colour) -> Markup {
    let transform = format!(
        "matrix({cos:.2} {sin:.2} {:.2} {cos:.2} {x:.1} {y:.1})",
        -sin
    );
    html! { path d=(OUTLINE) fill=(colour.code()) transform=(transform) {} }
}

fn long_legs(layers: &[PlacedLayer<'_>], shortest: f64) -> Vec<Leg> {
    let routes = layers
        .iter()
        .filter(|placed| placed.layer.style == Style::Route);
    let mut legs = Vec::new();
    for PlacedMark { mark, pieces } in routes.flat_map(|placed| &placed.marks) {
        for &[start, end] in pieces.iter().flat_map(|piece| piece.array_windows()) {
            let step = [0, 1].map(|axis| end[axis] - start[axis]);
            let length = step[0].hypot(step[1]);
            if length >= shortest {
                legs.push(Leg {
                    start,
                    step,
                    length,
                    colour: mark.colour,
                });
            }
        }
    }
    legs
}

/// Takes the cell of a grid that `place` is in, unless it or one of the eight around it is taken.
fn claim(taken: &mut HashSet<[i64; 2]>, place: [f64; 2], spacing: f64) -> bool {
    let [column, row] = place.map(|axis| i64::from((axis / spacing).floor() as i32));
    let is_near = |column| (row - 1..=row + 1).any(|row| taken.contains(&[column, row]));
    !(column - 1..=column + 1).any(is_near) && taken.insert([column, row])
}
