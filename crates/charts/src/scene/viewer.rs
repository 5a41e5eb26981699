//! A scene in a page, where `viewer.js` makes it pan, zoom and answer the pointer.

use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

use super::axis::Axis;
use super::frame::Frame;
use super::placed::{PlacedLayer, PlacedMark};
use super::{Scene, Style, arrows, draw, labels};

impl Scene {
    pub(crate) const SCRIPT: &str = include_str!("viewer.js");

    pub(crate) fn to_figure(&self) -> Markup {
        let frame = Frame::new(self);
        let layers = PlacedLayer::all(self, &frame);
        // No `<` is left, so no name can end the element.
        let data = data(self, &layers, &frame)
            .to_string()
            .replace('<', "\\u003c");
        html! {
            figure.scene {
                header {
                    h2 { (self.title) }
                    div.controls {
                        button data-zoom="2" aria-label="Zoom in" { "+" }
                        button data-zoom="0.5" aria-label="Zoom out" { "−" }
                        button data-zoom="0" aria-label="Show all" { "⌂" }
                    }
                }
                (viewport(self, &layers, &frame))
                (caption(self, &frame))
                script type="application/json" { (PreEscaped(data)) }
            }
        }
    }
}

fn viewport(scene: &Scene, layers: &[PlacedLayer<'_>], frame: &Frame) -> Markup {
    let [width, height] = frame.size;
    html! {
        div.viewport tabindex="0" role="img"
            aria-label={ (scene.title) ". Arrow keys pan, and plus and minus zoom." }
            style={ "--height:" (height) "px" } data-rows[frame.has_rows] {
            svg.grid {}
            svg.picture viewBox={ "0 0 " (width) " " (height) } {
                (draw::world(scene, layers, frame))
                (arrows::empty_group())
                (labels::draw(&labels::place(layers, frame), f64::INFINITY))
            }
            svg.scale {}
            div.halo hidden {}
            div.tooltip role="tooltip" hidden {}
        }
    }
}

fn caption(scene: &Scene, frame: &Frame) -> Markup {
    html! {
        figcaption {
            ul.legend {
                @for layer in scene.legend() {
                    li { svg width="26" height="18" { (draw::key(layer)) } (layer.legend) }
                }
            }
            small {
                "Drag to pan, scroll or pinch to zoom, and point at a mark for its figures. "
                (draw::notes(scene, frame).join(" "))
            }
        }
    }
}

/// What the script needs to know. `ruler` and `axis` are the arguments of its `drawRuler` and `drawAxis`.
fn data(scene: &Scene, layers: &[PlacedLayer<'_>], frame: &Frame) -> Value {
    let axis = Axis::of(&scene.ground).map(|axis| {
        json!([
            axis.name,
            frame.origin[0],
            frame.scale[0],
            axis.clock_steps()
        ])
    });
    let layers = Vec::from_iter(layers.iter().map(hover_data));
    json!({
        "size": frame.size,
        "filled": frame.filled,
        "ruler": frame.ruler(&scene.ground),
        "axis": axis,
        "arrows": arrows::measures(scene),
        "layers": layers,
    })
}

/// For each piece of a mark that has details: its pixels as x, y, x, y and so on, and the details. A route
/// also has its colour, for its arrowheads.
fn hover_data(placed: &PlacedLayer<'_>) -> Value {
    let layer = placed.layer;
    let three_decimals = |axis: &f64| (axis * 1e3).round() / 1e3;
    let is_route = layer.style == Style::Route;
    let mut entries = Vec::new();
    for PlacedMark { mark, pieces } in &placed.marks {
        if mark.details.is_empty() && !is_route {
            continue;
        }
        for piece in pieces {
            let pixels = Vec::from_iter(piece.iter().flatten().map(three_decimals));
            entries.push(if is_route {
                json!([pixels, mark.details, mark.colour.code()])
            } else {
                json!([pixels, mark.details])
            });
        }
    }
    json!({
        "fields": layer.fields,
        "bars": layer.style == Style::Bar,
        "favour": favour(layer.style),
        "marks": entries,
    })
}

/// A mark counts as this many pixels nearer to the pointer than it is.
fn favour(style: Style) -> i32 {
    match style {
        Style::Square | Style::Disc => 5,
        Style::Dot | Style::Ring | Style::Bar => 0,
        Style::Speck => -1,
        Style::Hair | Style::Line | Style::Route | Style::Alert | Style::Zone => -7,
    }
}
