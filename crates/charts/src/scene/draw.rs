//! The marks as SVG. Those that look alike share one path, which keeps 100,000 of them quick to draw.

use std::collections::BTreeMap;
use std::fmt::Write;

use maud::{Markup, html};

use super::frame::Frame;
use super::{Colour, Layer, Scene, Style, land};

const SEA: &str = "#e4eef5";
const LAND: &str = "#fbfaf6";
/// A dot's width comes in so many steps of the usual one.
const GRADES: f64 = 5.0;

/// Everything that pans and zooms.
pub(super) fn world(scene: &Scene, frame: &Frame) -> Markup {
    html! {
        g.world fill="none" stroke-linejoin="round" {
            @if let Some((land, sea)) = frame.land().map(|projection| land::polygons(projection, frame)) {
                path fill=(SEA) d=(outlines([sea])) {}
                path.land fill=(LAND) fill-rule="nonzero" stroke="#a9b1b7" stroke-width="0.7" d=(outlines(land)) {}
            }
            @for layer in &scene.layers { g data-layer=(super::legible(&layer.legend)) { (marks(layer, frame)) } }
        }
    }
}

fn outlines(polygons: impl IntoIterator<Item = Vec<[f64; 2]>>) -> String {
    let mut path = String::new();
    polygons
        .into_iter()
        .for_each(|polygon| trace(&mut path, &polygon, 2, "Z"));
    path
}

fn trace(path: &mut String, points: &[[f64; 2]], decimals: usize, end: &str) {
    for (at, [x, y]) in points.iter().enumerate() {
        let _ = write!(
            path,
            "{}{x:.decimals$} {y:.decimals$}",
            if at == 0 { 'M' } else { ' ' }
        );
    }
    path.push_str(if points.is_empty() { "" } else { end });
}

fn marks(layer: &Layer, frame: &Frame) -> Markup {
    let mean = layer.marks.iter().map(|mark| mark.size).sum::<f64>() / layer.marks.len() as f64;
    let mut paths = BTreeMap::<(std::cmp::Reverse<u32>, Colour), String>::new();
    for mark in &layer.marks {
        let grade = (GRADES
            * if mean > 0.0 {
                (mark.size / mean).sqrt().clamp(0.7, 3.0)
            } else {
                1.0
            })
        .round() as u32;
        let path = paths
            .entry((std::cmp::Reverse(grade), mark.colour))
            .or_default();
        for piece in frame.place(mark, layer.style) {
            // A point is a line too short to see, whose cap is the mark.
            trace(
                path,
                &piece,
                3,
                if layer.style == Style::Bar {
                    "Z"
                } else if piece.len() == 1 {
                    "h.001"
                } else {
                    ""
                },
            );
        }
    }
    let crowding = (150.0 / (layer.marks.len() as f64).sqrt()).clamp(1.5, 8.0);
    html! {
        @for ((grade, colour), path) in paths {
            (stroke(layer.style, colour, &path, crowding * f64::from(grade.0) / GRADES))
        }
    }
}

/// `dot` is how wide a dot of this layer is, and the other marks shrink with it.
fn stroke(style: Style, colour: Colour, path: &str, dot: f64) -> Markup {
    let (code, hub) = (colour.code(), (1.7 * dot).clamp(5.0, 13.0));
    let line = |class: &str, code: &str, width: f64, cap: &str, opacity: f64| {
        html! {
            path class=(class) stroke=(code) stroke-width=(format!("{width:.1}")) stroke-linecap=(cap) stroke-opacity=(opacity)
                style=(format!("--width:{width:.1}px")) d=(path) {}
        }
    };
    match style {
        Style::Dot => line("marks grows", code, dot, "round", 0.8),
        Style::Speck => line("marks grows", code, (0.7 * dot).max(1.5), "square", 0.55),
        Style::Square | Style::Disc => {
            let (cap, hub) = if style == Style::Square {
                ("square", hub)
            } else {
                ("round", hub + 3.0)
            };
            html! { (line("grows", "#1c1c1c", hub, cap, 1.0)) (line("marks grows", code, 0.68 * hub, cap, 1.0)) }
        }
        Style::Hair => line("marks", code, (dot / 6.0).clamp(0.5, 1.2), "butt", 0.5),
        Style::Line => line("marks", code, (dot / 4.0).max(0.7), "round", 0.9),
        Style::Alert => {
            html! { g stroke-dasharray="7 3" { (line("marks", code, (dot / 2.2).max(1.2), "butt", 1.0)) } }
        }
        Style::Bar => html! { path.marks fill=(code) stroke=(code) stroke-width="0.8" d=(path) {} },
    }
}

/// A sample of a layer's marks, 26 pixels by 18.
pub(super) fn key(layer: &Layer) -> Markup {
    let path = match layer.style {
        Style::Hair | Style::Line | Style::Alert => "M1 9H25",
        Style::Bar => "M2 4H24V14H2Z",
        _ => "M13 9h.001",
    };
    html! { g fill="none" { (stroke(layer.style, layer.marks[0].colour, path, 8.0)) } }
}

/// The scene's notes, and the credit for its coastlines.
pub(super) fn notes(scene: &Scene, frame: &Frame) -> Vec<String> {
    let credit = frame.land().map(|projection| {
        format!(
            "Coasts and borders: Natural Earth, 1:10 million. {} projection.",
            projection.name()
        )
    });
    scene
        .notes
        .iter()
        .map(|note| super::legible(note))
        .chain(credit)
        .collect()
}
