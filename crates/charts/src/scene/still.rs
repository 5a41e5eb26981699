//! A scene as a file of its own, with its title, legend and scale.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::axis::{Axis, round_step};
use super::frame::{Frame, WIDTH};
use super::placed::PlacedLayer;
use super::{Layer, Scene, arrows, draw, labels, legible};
use crate::{Svg, trimmed_figure};

// The heights of the parts above and below the picture.
const HEADING: f64 = 62.0;
const LEGEND: f64 = 40.0;
const NOTE: f64 = 17.0;
/// The font sizes of the two lines above the picture, unless they must shrink to fit.
const HEADLINE_SIZE: f64 = 20.0;
const SUBLINE_SIZE: f64 = 13.0;
/// The mean width of a letter in a wide font, as a part of the font size.
const WIDTH_PER_SIZE: f64 = 0.6;
/// An entry of the legend takes this width for its key and gaps, and this for each letter.
const KEY_WIDTH: f64 = 48.0;
const LETTER_WIDTH: f64 = 6.8;
// In pixels.
const SHORTEST_RULER: f64 = 60.0;
const CLOSEST_TICKS: f64 = 110.0;
const TICK_MARGIN: f64 = 20.0;
/// More than fit.
const MOST_TICKS: u32 = 10;

impl Scene {
    /// The picture under a `headline` and one more line of words.
    pub fn to_svg(&self, headline: &str, subline: &str) -> Svg {
        let frame = Frame::new(self);
        let notes = draw::notes(self, &frame);
        let bottom = HEADING + frame.size[1];
        let height = bottom + LEGEND + NOTE * notes.len() as f64;
        let file = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(WIDTH) height=(height)
                viewBox={ "0 0 " (WIDTH) " " (height) }
                font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" {
                title { (legible(&self.title)) }
                rect width=(WIDTH) height=(height) fill="#fff" {}
                text x="16" y="28" font-size=(fitting(headline, HEADLINE_SIZE)) font-weight="600" { (legible(headline)) }
                text x="16" y="49" font-size=(fitting(subline, SUBLINE_SIZE)) fill="#444" { (legible(subline)) }
                (picture(self, &frame))
                (legend(self.legend(), bottom + 10.0))
                @for (line, note) in notes.iter().enumerate() {
                    @let baseline = bottom + 46.0 + NOTE * line as f64;
                    text x="16" y=(baseline) font-size="11" fill="#555" { (note) }
                }
            }
        };
        Svg(file.into_string())
    }
}

/// The font size, up to the `usual` one, at which a line fits the file's width.
fn fitting(line: &str, usual: f64) -> f64 {
    (WIDTH / (WIDTH_PER_SIZE * line.width() as f64))
        .floor()
        .min(usual)
}

fn picture(scene: &Scene, frame: &Frame) -> Markup {
    let height = frame.size[1];
    let layers = PlacedLayer::all(scene, frame);
    html! {
        svg y=(HEADING) width=(WIDTH) height=(height) {
            @if let Some(axis) = Axis::of(&scene.ground) { (ticks(&axis, frame)) }
            (draw::world(scene, &layers, frame))
            (arrows::draw(scene, &layers))
            (labels::draw(&labels::place(&layers, frame), 1.0))
            @if let Some((pixel, unit)) = frame.ruler(&scene.ground) { (ruler(pixel, unit, frame)) }
            rect width=(WIDTH) height=(height) fill="none" stroke="#ccd1d5" {}
        }
    }
}

fn legend<'a>(layers: impl Iterator<Item = &'a Layer>, top: f64) -> Markup {
    let mut entries = Vec::new();
    let mut left = 12.0;
    for layer in layers {
        entries.push((left, layer));
        left = left + KEY_WIDTH + LETTER_WIDTH * layer.legend.width() as f64;
    }
    html! {
        @for (left, layer) in entries {
            g transform={ "translate(" (left) " " (top) ")" } {
                (draw::key(layer))
                text x="31" y="14" { (legible(&layer.legend)) }
            }
        }
    }
}

/// A bar of a round length, where one pixel measures `pixel`.
fn ruler(pixel: f64, unit: &str, frame: &Frame) -> Markup {
    let length = round_step(SHORTEST_RULER * pixel);
    let width = format!("{:.1}", length / pixel);
    let base = frame.size[1] - 14.0;
    let label = trimmed_figure(length);
    html! {
        path d={ "M16 " (base - 5.0) "v5h" (width) "v-5" } fill="none" stroke="#1c1c1c" {}
        text x="21" y=(base - 5.0) font-size="12" { (label) (unit) }
    }
}

fn ticks(axis: &Axis<'_>, frame: &Frame) -> Markup {
    let base = frame.size[1];
    let step = axis.step(CLOSEST_TICKS / frame.scale[0]);
    let first = ((TICK_MARGIN - frame.origin[0]) / frame.scale[0] / step).ceil();
    html! {
        g text-anchor="middle" font-size="12" fill="#444" {
            @for tick in 0..MOST_TICKS {
                @let value = (first + f64::from(tick)) * step;
                @let x = frame.to_pixels([value, 0.0])[0];
                @if x < WIDTH - TICK_MARGIN {
                    path d={ "M" (format!("{x:.1}")) " 0V" (base - 42.0) } stroke="#e3e6e8" {}
                    text x=(format!("{x:.1}")) y=(base - 27.0) { (axis.label(value)) }
                }
            }
            text x=(WIDTH / 2.0) y=(base - 9.0) { (legible(axis.name)) }
        }
    }
}
