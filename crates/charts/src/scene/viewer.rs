//! A scene in a page, where `viewer.js` makes it pan, zoom and answer the pointer.

use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

use super::axis::Axis;
use super::frame::Frame;
use super::{Layer, Scene, Style, draw, labels};

impl Scene {
    pub(crate) const SCRIPT: &str = include_str!("viewer.js");

    pub(crate) fn to_figure(&self) -> Markup {
        let frame = Frame::new(self);
        let data = json!({
            "size": frame.size,
            "filled": frame.filled,
            "ruler": frame.ruler(&self.ground),
            "axis": Axis::of(&self.ground).map(|axis| json!([axis.name, frame.origin[0], frame.scale[0], axis.clock_steps()])),
            "layers": self.layers.iter().map(|layer| hover_data(layer, &frame)).collect::<Vec<_>>(),
        });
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
                div.viewport tabindex="0" role="img" aria-label={ (self.title) ". Arrow keys pan, and plus and minus zoom." }
                    style={ "--height:" (frame.size[1]) "px" } data-rows[frame.has_rows] {
                    svg.grid {}
                    svg.picture viewBox={ "0 0 " (frame.size[0]) " " (frame.size[1]) } {
                        (draw::world(self, &frame))
                        (labels::draw(&labels::place(self, &frame), f64::INFINITY))
                    }
                    svg.scale {}
                    div.halo hidden {}
                    div.tooltip role="tooltip" hidden {}
                }
                figcaption {
                    ul.legend {
                        @for layer in self.layers.iter().rev().filter(|layer| !layer.legend.is_empty()) {
                            li { svg width="26" height="18" { (draw::key(layer)) } (layer.legend) }
                        }
                    }
                    small { "Drag to pan, scroll or pinch to zoom, and point at a mark for its figures. " (draw::notes(self, &frame).join(" ")) }
                }
                // No `<` is left, so no name can end the element.
                script type="application/json" { (PreEscaped(data.to_string().replace('<', "\\u003c"))) }
            }
        }
    }
}

/// For each piece of a mark that has details: its pixels as x, y, x, y and so on, and the details.
fn hover_data(layer: &Layer, frame: &Frame) -> Value {
    let pieces = layer
        .marks
        .iter()
        .filter(|mark| !mark.details.is_empty())
        .flat_map(|mark| {
            frame.place(mark, layer.style).into_iter().map(|piece| {
                json!([
                    piece
                        .iter()
                        .flatten()
                        .map(|axis| (axis * 1e3).round() / 1e3)
                        .collect::<Vec<_>>(),
                    mark.details
                ])
            })
        });
    let favour = match layer.style {
        Style::Square | Style::Disc => 5,
        Style::Dot | Style::Bar => 0,
        Style::Speck => -1,
        Style::Hair | Style::Line | Style::Alert => -7,
    };
    json!({ "fields": layer.fields, "bars": layer.style == Style::Bar, "favour": favour, "marks": pieces.collect::<Vec<_>>() })
}
