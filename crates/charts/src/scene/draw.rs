//! The marks as SVG. Those that look alike share one path, which keeps 100,000 of them quick to draw.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use maud::{Markup, html};

use super::frame::Frame;
use super::placed::{PlacedLayer, PlacedMark};
use super::projection::Projection;
use super::{Colour, Layer, Mark, Scene, Style, arrows, land, legible};

const SEA: &str = "#e4eef5";
const LAND: &str = "#fbfaf6";
const BORDER: &str = "#a9b1b7";
/// The inside of a ring, and its share of the ring's width.
const HOLE: &str = "#fff";
const HOLE_SHARE: f64 = 0.62;
/// How much a zone tints what lies below it.
const TINT: f64 = 0.09;
/// The width of a dot in a layer of n marks is `SPACE / √n`, but within these limits.
const SPACE: f64 = 150.0;
const NARROWEST_DOT: f64 = 1.5;
const WIDEST_DOT: f64 = 8.0;
/// A mark's size changes that usual width by a factor within these limits.
const LEAST_FACTOR: f64 = 0.7;
const MOST_FACTOR: f64 = 3.0;
/// A dot's width comes in so many steps of the usual one.
const GRADES: f64 = 5.0;
/// The decimals of a pixel that are written.
const LAND_DECIMALS: usize = 2;
const MARK_DECIMALS: usize = 3;

/// Everything that pans and zooms.
pub(super) fn world(scene: &Scene, layers: &[PlacedLayer<'_>], frame: &Frame) -> Markup {
    html! {
        g.world fill="none" stroke-linejoin="round" {
            @if let (Some(backdrop), Some(projection)) = (&scene.backdrop, frame.projection) {
                (backdrop.draw(projection, frame))
            } @else if let Some(projection) = frame.land() {
                path fill=(SEA) d=(outlines([land::sea(projection, frame)])) {}
                path.land fill=(LAND) fill-rule="nonzero" stroke=(BORDER) stroke-width="0.7"
                    d=(outlines(land::polygons(projection, frame))) {}
            }
            @for placed in layers {
                g data-layer=(legible(&placed.layer.legend)) { (marks(placed, scene)) }
            }
        }
    }
}

fn outlines(polygons: impl IntoIterator<Item = Vec<[f64; 2]>>) -> String {
    let mut path = String::new();
    for polygon in polygons {
        trace(&mut path, &polygon, LAND_DECIMALS, "Z");
    }
    path
}

fn trace(path: &mut String, points: &[[f64; 2]], decimals: usize, end: &str) {
    for (at, [x, y]) in points.iter().enumerate() {
        let lead = if at == 0 { 'M' } else { ' ' };
        let _ = write!(path, "{lead}{x:.decimals$} {y:.decimals$}");
    }
    if !points.is_empty() {
        path.push_str(end);
    }
}

/// The sizes that set a layer's scale. All dots have one scale, so that those of two layers can be compared.
fn comparable_sizes(layer: &Layer, scene: &Scene) -> Vec<f64> {
    let size = |mark: &Mark| mark.size;
    if layer.style != Style::Dot {
        return layer.marks.iter().map(size).collect();
    }
    let dotted = scene
        .layers
        .iter()
        .filter(|other| other.style == Style::Dot);
    dotted.flat_map(|other| &other.marks).map(size).collect()
}

fn marks(placed: &PlacedLayer<'_>, scene: &Scene) -> Markup {
    let layer = placed.layer;
    let sizes = comparable_sizes(layer, scene);
    let count = sizes.len() as f64;
    let mean_size = sizes.iter().sum::<f64>() / count;
    // The widest come first, so that they hide no others.
    let mut paths = BTreeMap::<(Reverse<u32>, Colour, Style), String>::new();
    for PlacedMark { mark, pieces } in &placed.marks {
        // The seam of a world map leaves a zone without an inside.
        let is_cut_open = layer.style == Style::Zone && pieces.len() > 1;
        let style = if is_cut_open {
            Style::Hair
        } else {
            layer.style
        };
        let look = (Reverse(grade(mark.size, mean_size)), mark.colour, style);
        let path = paths.entry(look).or_default();
        for piece in pieces {
            let end = match (layer.style, piece.len()) {
                (Style::Bar, _) => "Z",
                // A point is a line too short to see, whose cap is the mark.
                (_, 1) => "h.001",
                _ => "",
            };
            trace(path, piece, MARK_DECIMALS, end);
        }
    }
    let usual_width = (SPACE / count.sqrt()).clamp(NARROWEST_DOT, WIDEST_DOT);
    html! {
        @for ((Reverse(grade), colour, style), path) in paths {
            (stroke(style, colour, &path, usual_width * f64::from(grade) / GRADES))
        }
    }
}

/// A dot's area follows its size, so its width follows the root.
fn grade(size: f64, mean_size: f64) -> u32 {
    let factor = if mean_size > 0.0 {
        (size / mean_size).sqrt().clamp(LEAST_FACTOR, MOST_FACTOR)
    } else {
        1.0
    };
    (GRADES * factor).round() as u32
}

/// The look of each style. `dot` is how wide a dot of this layer is, and the other marks shrink with it.
fn stroke(style: Style, colour: Colour, path: &str, dot: f64) -> Markup {
    let code = colour.code();
    let line = |class: &str, code: &str, width: f64, cap: &str, opacity: f64| {
        html! {
            path class=(class) stroke=(code) stroke-width=(format!("{width:.1}"))
                stroke-linecap=(cap) stroke-opacity=(opacity)
                style=(format!("--width:{width:.1}px")) d=(path) {}
        }
    };
    let outlined = |width: f64, cap: &str| {
        html! {
            (line("grows", Colour::Black.code(), width, cap, 1.0))
            (line("marks grows", code, 0.68 * width, cap, 1.0))
        }
    };
    let hub = (1.7 * dot).clamp(5.0, 13.0);
    match style {
        Style::Dot => line("marks grows", code, dot, "round", 0.8),
        Style::Speck => line("marks grows", code, (0.7 * dot).max(1.5), "square", 0.55),
        Style::Square => outlined(hub, "square"),
        Style::Disc => outlined(hub + 3.0, "round"),
        Style::Ring => html! {
            (line("grows", code, hub, "round", 1.0))
            (line("marks grows", HOLE, HOLE_SHARE * hub, "round", 1.0))
        },
        Style::Hair => line("marks", code, (dot / 6.0).clamp(0.5, 1.2), "butt", 0.5),
        Style::Line | Style::Route => line("marks", code, (dot / 4.0).max(0.7), "round", 0.9),
        Style::Alert => html! {
            g stroke-dasharray="7 3" { (line("marks", code, (dot / 2.2).max(1.2), "butt", 1.0)) }
        },
        Style::Zone => html! {
            g fill=(code) fill-opacity=(TINT) { (stroke(Style::Hair, colour, path, dot)) }
        },
        Style::Bar => html! { path.marks fill=(code) stroke=(code) stroke-width="0.8" d=(path) {} },
    }
}

/// A sample of a layer's marks, 26 pixels by 18.
pub(super) fn key(layer: &Layer) -> Markup {
    let path = match layer.style {
        Style::Hair | Style::Line | Style::Route | Style::Alert => "M1 9H25",
        Style::Bar => "M2 4H24V14H2Z",
        Style::Zone => "M5 9a8 8 0 0 0 16 0a8 8 0 0 0-16 0",
        _ => "M13 9h.001",
    };
    let colour = layer.marks[0].colour;
    html! {
        g fill="none" { (stroke(layer.style, colour, path, WIDEST_DOT)) }
        @if layer.style == Style::Route { (arrows::key([13.0, 9.0], colour)) }
    }
}

/// The scene's notes, and the credit for what lies below its marks.
pub(super) fn notes(scene: &Scene, frame: &Frame) -> Vec<String> {
    let of_coasts = |projection: Projection| {
        format!(
            "Coasts and borders: Natural Earth, 1:10 million. {} projection.",
            projection.name()
        )
    };
    let credit = match &scene.backdrop {
        Some(backdrop) => Some(legible(&backdrop.credit)),
        None => frame.land().map(of_coasts),
    };
    let samples = scene.layers.iter().filter_map(Layer::note);
    samples
        .chain(scene.notes.iter().cloned())
        .map(|note| legible(&note))
        .chain(credit)
        .collect()
}
