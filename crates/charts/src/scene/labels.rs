//! Where labels go, and from which zoom on they have room.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::frame::{Frame, WIDTH};
use super::{Scene, Style, legible};

const MOST_LABELS: usize = 1500;
const LONGEST: usize = 40;
const ZOOMS: [f64; 11] = [0.35, 0.5, 0.7, 1.0, 1.4, 2.0, 3.0, 5.0, 9.0, 20.0, 60.0];
const LETTER_WIDTH: f64 = 7.0;
const LINE_HEIGHT: f64 = 13.0;
/// More labels than this in view would hide the marks.
const MOST_IN_VIEW: f64 = 36.0;

pub(super) struct Label {
    text: String,
    at: [f64; 2],
    offset: [f64; 2],
    ends_there: bool,
    /// The least zoom at which it covers no other label.
    zoom: f64,
}

impl Label {
    fn hides(&self, mark: [f64; 2], zoom: f64) -> bool {
        let [across, down] = [0, 1].map(|axis| (mark[axis] - self.at[axis]) * zoom);
        let reach = 4.0..self.text.width() as f64 * LETTER_WIDTH + 14.0;
        down.abs() < 10.0 && reach.contains(&if self.ends_there { -across } else { across })
    }

    fn covers(&self, other: &Self, zoom: f64) -> bool {
        let span = |label: &Self| {
            let (edge, width) = (
                label.at[0] * zoom + label.offset[0],
                label.text.width() as f64 * LETTER_WIDTH,
            );
            // The mark itself needs room too.
            if label.ends_there {
                (edge - width, edge + 18.0)
            } else {
                (edge - 18.0, edge + width)
            }
        };
        (self.at[1] - other.at[1]).abs() * zoom < LINE_HEIGHT
            && span(self).0 < span(other).1
            && span(other).0 < span(self).1
    }
}

pub(super) fn place(scene: &Scene, frame: &Frame) -> Vec<Label> {
    let marks = scene
        .layers
        .iter()
        .rev()
        .flat_map(|layer| layer.marks.iter().map(|mark| (layer.style, mark)));
    let hubs = marks
        .clone()
        .filter(|(style, _)| matches!(style, Style::Square | Style::Disc))
        .take(MOST_LABELS);
    let hubs: Vec<[f64; 2]> = hubs
        .flat_map(|(style, mark)| frame.place(mark, style).concat())
        .collect();
    let label = |(style, mark)| {
        let points = frame.place(mark, style).concat();
        let (first, mut text) = (*points.first()?, legible(&mark.label));
        if let Some((cut, _)) = text.char_indices().nth(LONGEST) {
            text.replace_range(cut.., "…");
        }
        let reach = |point: &[f64; 2]| (point[0] - first[0]).hypot(point[1] - first[1]);
        // A bar has its label above it where rows are tall, and otherwise beside it.
        let (is_above, is_late) = (
            style == Style::Bar && frame.has_tall_rows(),
            first[0] > 0.6 * WIDTH,
        );
        let at = match (style, points.len()) {
            (Style::Bar, 4) if is_above => points[usize::from(is_late)],
            (Style::Bar, 4) => [
                points[usize::from(!is_late)][0],
                first[1].midpoint(points[2][1]),
            ],
            _ => points
                .iter()
                .copied()
                .max_by(|left, right| reach(left).total_cmp(&reach(right)))?,
        };
        let width = text.width() as f64 * LETTER_WIDTH;
        let hides = |ends_there| {
            let trial = Label {
                text: text.clone(),
                at,
                offset: [0.0; 2],
                ends_there,
                zoom: 1.0,
            };
            hubs.iter().filter(|&&hub| trial.hides(hub, 1.0)).count()
        };
        // A narrow screen shrinks the picture, and not the words.
        let overflows = |side: f64| {
            side * (at[0] - WIDTH / 2.0) + 2.0 * width > frame.filled[0].max(WIDTH / 2.0) / 2.0
        };
        let ends_there = if style == Style::Bar {
            is_late
        } else {
            (overflows(-1.0), hides(true)) < (overflows(1.0), hides(false))
        };
        let offset = if is_above {
            [0.0, -4.0]
        } else {
            [if ends_there { -10.0 } else { 10.0 }, 4.0]
        };
        Some(Label {
            text,
            at,
            offset,
            ends_there,
            zoom: f64::INFINITY,
        })
    };
    let mut waiting: Vec<Label> = marks
        .filter(|(_, mark)| !mark.label.is_empty())
        .take(MOST_LABELS)
        .filter_map(label)
        .collect();
    let mut placed = Vec::<Label>::new();
    // Rows keep their height on a narrow screen, and are labelled all together or not at all.
    for zoom in ZOOMS
        .into_iter()
        .filter(|&zoom| !frame.has_rows || (zoom >= 1.0 && zoom * frame.scale[1] >= LINE_HEIGHT))
    {
        for label in std::mem::take(&mut waiting) {
            let is_crowded =
                !frame.has_rows && placed.len() as f64 >= MOST_IN_VIEW * zoom * zoom.max(1.0);
            // No label may hide a mark that has an earlier claim.
            let hides_earlier = hubs
                .iter()
                .take_while(|&&hub| hub != label.at)
                .any(|&hub| label.hides(hub, zoom));
            match is_crowded
                || hides_earlier
                || placed.iter().any(|other| label.covers(other, zoom))
            {
                true => waiting.push(label),
                false => placed.push(Label { zoom, ..label }),
            }
        }
    }
    placed
}

/// Draws the labels that have room at `zoom`.
pub(super) fn draw(labels: &[Label], zoom: f64) -> Markup {
    let text = |label: &Label| {
        html! {
            text x=(format!("{:.3}", label.at[0])) y=(format!("{:.3}", label.at[1])) dx=(label.offset[0]) dy=(label.offset[1])
                text-anchor=[label.ends_there.then_some("end")] data-zoom=(label.zoom) { (label.text) }
        }
    };
    let shown = || labels.iter().filter(|label| label.zoom <= zoom);
    html! {
        // A halo of its own, since not every program that shows an SVG file knows `paint-order`.
        g.labels font-size="12" font-weight="600" fill="#1c1c1c" {
            g aria-hidden="true" fill="#fff" stroke="#fff" stroke-width="3" stroke-linejoin="round" { @for label in shown() { (text(label)) } }
            @for label in shown() { (text(label)) }
        }
    }
}
