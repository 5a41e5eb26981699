//! Streets and water below a map's marks, in place of the coarse coast.

use std::fmt::Write;

use maud::{Markup, html};

use super::frame::Frame;
use super::land;
use super::projection::Projection;
use super::thinning::thinned;

const GROUND: &str = "#f8f7f2";
const WATER: &str = "#cfe2ef";
/// The paths take no more than this.
const MOST_BYTES: usize = 2_500_000;
/// Coordinates are written in these parts of a pixel.
const STEPS_PER_PIXEL: f64 = 20.0;

/// From fine to coarse. The first that fits is drawn.
const DETAILS: [Detail; 7] = [
    Detail {
        tolerance: 0.04,
        margin: 2.0,
        least: Way::Path,
    },
    Detail {
        tolerance: 0.15,
        margin: 0.5,
        least: Way::Path,
    },
    Detail {
        tolerance: 0.3,
        margin: 0.1,
        least: Way::Path,
    },
    Detail {
        tolerance: 0.3,
        margin: 0.1,
        least: Way::Street,
    },
    Detail {
        tolerance: 0.3,
        margin: 0.1,
        least: Way::MainRoad,
    },
    Detail {
        tolerance: 1.0,
        margin: 0.0,
        least: Way::MainRoad,
    },
    Detail {
        tolerance: 2.0,
        margin: 0.0,
        least: Way::Waterline,
    },
];

#[derive(Clone, Copy)]
struct Detail {
    /// In pixels.
    tolerance: f64,
    /// How far beyond the frame it reaches, in the frame's widths.
    margin: f64,
    least: Way,
}

/// A kind of line in a [`Backdrop`]. The earlier ones are left out first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Way {
    /// A footway or a service road.
    Path,
    /// An ordinary street.
    Street,
    /// A main road.
    MainRoad,
    /// A river or a shore.
    Waterline,
}

impl Way {
    /// From the bottom up, each with its colour and its width.
    const LOOKS: [(Self, &str, f64); 4] = [
        (Self::Waterline, "#a9cbe2", 1.2),
        (Self::Path, "#dedace", 0.6),
        (Self::Street, "#c9c5b9", 1.1),
        (Self::MainRoad, "#b8b2a3", 1.8),
    ];
}

/// Streets and water, in longitudes and latitudes. They are thinned as far as the size of a page demands.
#[derive(Clone, Debug)]
pub struct Backdrop {
    pub(super) credit: String,
    lines: Vec<(Way, Vec<[f64; 2]>)>,
    waters: Vec<Vec<Vec<[f64; 2]>>>,
}

impl Backdrop {
    /// An empty one. `credit` is the sentence that says whose data it shows.
    pub fn new(credit: &str) -> Self {
        Self {
            credit: credit.to_owned(),
            lines: Vec::new(),
            waters: Vec::new(),
        }
    }

    /// Adds a line.
    pub fn add_line(&mut self, way: Way, places: Vec<[f64; 2]>) {
        self.lines.push((way, places));
    }

    /// Adds the water that lies inside an odd number of these closed lines.
    pub fn add_water(&mut self, rings: Vec<Vec<[f64; 2]>>) {
        self.waters.push(rings);
    }

    pub(super) fn draw(&self, projection: Projection, frame: &Frame) -> Markup {
        let in_pixels = |places: &Vec<[f64; 2]>| {
            Vec::from_iter(
                places
                    .iter()
                    .map(|&place| frame.to_pixels(projection.point(place))),
            )
        };
        let projected = Self {
            credit: String::new(),
            lines: self
                .lines
                .iter()
                .map(|(way, places)| (*way, in_pixels(places)))
                .collect(),
            waters: self
                .waters
                .iter()
                .map(|rings| rings.iter().map(in_pixels).collect())
                .collect(),
        };
        let mut drawings = DETAILS
            .iter()
            .map(|&detail| projected.draw_pixels(detail, frame));
        html! {
            path fill=(GROUND) d=(outline(&land::sea(projection, frame), 1.0, "z")) {}
            g.backdrop transform={ "scale(" (1.0 / STEPS_PER_PIXEL) ")" } {
                (drawings.find(|drawing| drawing.0.len() <= MOST_BYTES).unwrap_or_default())
            }
        }
    }

    fn draw_pixels(&self, detail: Detail, frame: &Frame) -> Markup {
        let margin = detail.margin * frame.size[0];
        let path = |line: &[[f64; 2]], end| {
            outline(&thinned(line, detail.tolerance), STEPS_PER_PIXEL, end)
        };
        let water = |rings: &Vec<Vec<[f64; 2]>>| {
            let cut = rings
                .iter()
                .map(|ring| land::cut_to_frame(ring.clone(), frame, margin));
            cut.map(|ring| path(&ring, "z")).collect::<String>()
        };
        let lines = |kind: Way| {
            let of_kind = self
                .lines
                .iter()
                .filter(|(way, _)| *way == kind && kind >= detail.least);
            let seen = of_kind.filter(|(_, line)| may_be_seen(line, frame, margin));
            seen.map(|(_, line)| path(line, "")).collect::<String>()
        };
        html! {
            g fill=(WATER) fill-rule="evenodd" {
                @for water in self.waters.iter().map(water).filter(|water| !water.is_empty()) { path d=(water) {} }
            }
            @for (kind, colour, width) in Way::LOOKS {
                // A file scales the stroke with the path, and a page takes it from `--width`.
                path.grows stroke=(colour) stroke-width=(width * STEPS_PER_PIXEL) stroke-linecap="round"
                    style={ "--width:" (width) "px" } d=(lines(kind)) {}
            }
        }
    }
}

/// Whether the line is not wholly to one side of the frame.
fn may_be_seen(line: &[[f64; 2]], frame: &Frame, margin: f64) -> bool {
    (0..2).all(|axis| {
        line.iter().any(|point| point[axis] >= -margin)
            && line
                .iter()
                .any(|point| point[axis] <= frame.size[axis] + margin)
    })
}

/// A path in whole steps, each from the last point. It is empty for a line that does not get anywhere.
fn outline(line: &[[f64; 2]], steps_per_pixel: f64, end: &str) -> String {
    let mut points: Vec<[i64; 2]> = line
        .iter()
        .map(|point| point.map(|axis| (axis * steps_per_pixel).round() as i64))
        .collect();
    points.dedup();
    let [[x, y], _, ..] = points[..] else {
        return String::new();
    };
    let mut path = format!("M{x} {y}l");
    for step in points.windows(2) {
        let _ = write!(
            path,
            "{:+}{:+}",
            step[1][0].saturating_sub(step[0][0]),
            step[1][1].saturating_sub(step[0][1])
        );
    }
    path + end
}
