//! A scene as a file of its own, with its title, legend and scale.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::axis::{Axis, round_step};
use super::frame::{Frame, WIDTH};
use super::{Scene, draw, labels, legible};
use crate::{Svg, figure};

const HEADING: f64 = 62.0;

impl Scene {
    /// The picture under a `headline` and one more line of words.
    pub fn to_svg(&self, headline: &str, subline: &str) -> Svg {
        let frame = Frame::new(self);
        let (notes, bottom) = (draw::notes(self, &frame), HEADING + frame.size[1]);
        let height = bottom + 40.0 + 17.0 * notes.len() as f64;
        let keyed = self
            .layers
            .iter()
            .rev()
            .filter(|layer| !layer.legend.is_empty());
        let keys = keyed.scan(12.0, |next, layer| {
            Some((
                std::mem::replace(next, *next + 48.0 + 6.8 * layer.legend.width() as f64),
                layer,
            ))
        });
        let file = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(WIDTH) height=(height) viewBox={ "0 0 " (WIDTH) " " (height) }
                font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" {
                title { (legible(&self.title)) }
                rect width=(WIDTH) height=(height) fill="#fff" {}
                text x="16" y="28" font-size="20" font-weight="600" { (legible(headline)) }
                text x="16" y="49" fill="#444" { (legible(subline)) }
                svg y=(HEADING) width=(WIDTH) height=(frame.size[1]) {
                    @if let Some(axis) = Axis::of(&self.ground) { (ticks(&axis, &frame)) }
                    (draw::world(self, &frame))
                    (labels::draw(&labels::place(self, &frame), 1.0))
                    @if let Some((pixel, unit)) = frame.ruler(&self.ground) { (ruler(pixel, unit, &frame)) }
                    rect width=(WIDTH) height=(frame.size[1]) fill="none" stroke="#ccd1d5" {}
                }
                @for (left, layer) in keys {
                    g transform={ "translate(" (left) " " (bottom + 10.0) ")" } { (draw::key(layer)) text x="31" y="14" { (legible(&layer.legend)) } }
                }
                @for (line, note) in (0..).zip(&notes) { text x="16" y=(bottom + 46.0 + 17.0 * f64::from(line)) font-size="11" fill="#555" { (note) } }
            }
        };
        Svg(file.into_string())
    }
}

/// The least of 1, 2 and 5 times a power of ten that reaches `least`.
fn ruler(pixel: f64, unit: &str, frame: &Frame) -> Markup {
    let (length, base) = (round_step(60.0 * pixel), frame.size[1] - 14.0);
    html! {
        path d={ "M16 " (base - 5.0) "v5h" (format!("{:.1}", length / pixel)) "v-5" } fill="none" stroke="#1c1c1c" {}
        text x="21" y=(base - 5.0) font-size="12" { (figure(length)) (unit) }
    }
}

fn ticks(axis: &Axis<'_>, frame: &Frame) -> Markup {
    let (step, base) = (axis.step(110.0 / frame.scale[0]), frame.size[1]);
    let first = ((20.0 - frame.origin[0]) / frame.scale[0] / step).ceil();
    let ticks = (0..10)
        .map(|tick| (first + f64::from(tick)) * step)
        .map(|value| (value, frame.to_pixels([value, 0.0])[0]));
    html! {
        g text-anchor="middle" font-size="12" fill="#444" {
            @for (value, x) in ticks.filter(|tick| tick.1 < WIDTH - 20.0) {
                path d={ "M" (format!("{x:.1}")) " 0V" (base - 42.0) } stroke="#e3e6e8" {}
                text x=(format!("{x:.1}")) y=(base - 27.0) { (axis.label(value)) }
            }
            text x=(WIDTH / 2.0) y=(base - 9.0) { (legible(axis.name)) }
        }
    }
}
