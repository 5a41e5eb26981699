//! Where labels go, and from which zoom on they have room.

use std::ops::Range;

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::frame::{Frame, WIDTH};
use super::placed::{PlacedLayer, PlacedMark};
use super::{Style, legible};

const MOST_LABELS: usize = 1500;
/// A label is cut after this many letters.
const LONGEST: usize = 40;
/// The zooms at which more labels may appear.
const ZOOMS: [f64; 11] = [0.35, 0.5, 0.7, 1.0, 1.4, 2.0, 3.0, 5.0, 9.0, 20.0, 60.0];
const LETTER_WIDTH: f64 = 7.0;
const LINE_HEIGHT: f64 = 13.0;
/// More labels than this in view would hide the marks.
const MOST_IN_VIEW: f64 = 36.0;
/// From a mark to the label beside it, and from the mark's middle to that label's baseline.
const GAP: f64 = 10.0;
const DROP: f64 = 4.0;
/// From a bar to the baseline of the label above it.
const RISE: f64 = 4.0;
/// How far a label keeps other labels away on the side of its mark.
const ROOM_FOR_MARK: f64 = 18.0;
/// A label hides a hub whose middle is within these distances of its line and of its two ends.
const HIDES_ABOVE_AND_BELOW: f64 = 10.0;
const HIDES_BEFORE: f64 = 6.0;
const HIDES_AFTER: f64 = 4.0;
/// A bar that starts to the right of this has its label run to the left.
const LATE: f64 = 0.6 * WIDTH;

/// Which way a label runs from its point.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

impl Side {
    fn sign(self) -> f64 {
        match self {
            Self::Left => -1.0,
            Self::Right => 1.0,
        }
    }
}

pub(super) struct Label {
    text: String,
    width: f64,
    /// Its point, which moves with the zoom, and the pixels from there to the text, which do not.
    at: [f64; 2],
    offset: [f64; 2],
    side: Side,
    /// The least zoom at which it covers no other label.
    zoom: f64,
}

impl Label {
    /// `hubs` are the large marks, which it should not hide.
    fn new(
        placed: &PlacedMark<'_>,
        style: Style,
        frame: &Frame,
        hubs: &[[f64; 2]],
    ) -> Option<Self> {
        let points = placed.pieces.concat();
        let farthest = farthest_from_first(&points)?;
        let text = shortened(&placed.mark.label);
        if style != Style::Bar {
            let sides = [Side::Right, Side::Left].map(|side| Self::beside(&text, farthest, side));
            return sides.into_iter().min_by_key(|label| {
                let hidden = hubs.iter().filter(|&&hub| label.hides(hub, 1.0)).count();
                (label.overflows(frame), hidden)
            });
        }
        let side = if points[0][0] > LATE {
            Side::Left
        } else {
            Side::Right
        };
        // A bar has its label above it where rows are tall, and otherwise beside it. One that
        // leaves no room there has it inside.
        let is_above = frame.has_tall_rows();
        let is_long = Self::beside(&text, farthest, Side::Right).overflows(frame);
        let at = match points[..] {
            [top_left, top_right, bottom_right, _] => {
                let middle = top_left[1].midpoint(bottom_right[1]);
                match side {
                    Side::Right if is_above => top_left,
                    Side::Left if is_above => top_right,
                    Side::Right if is_long => [top_left[0], middle],
                    Side::Right => [top_right[0], middle],
                    Side::Left => [top_left[0], middle],
                }
            }
            _ => farthest,
        };
        let mut label = Self::beside(&text, at, side);
        if is_above {
            label.offset = [0.0, -RISE];
        }
        Some(label)
    }

    fn beside(text: &str, at: [f64; 2], side: Side) -> Self {
        Self {
            text: text.to_owned(),
            width: text.width() as f64 * LETTER_WIDTH,
            at,
            offset: [side.sign() * GAP, DROP],
            side,
            zoom: f64::INFINITY,
        }
    }

    /// It counts with twice its width, since a narrow screen shrinks the picture and not the words.
    fn overflows(&self, frame: &Frame) -> bool {
        let from_middle = self.side.sign() * (self.at[0] - WIDTH / 2.0);
        from_middle + 2.0 * self.width > frame.filled[0].max(WIDTH / 2.0) / 2.0
    }

    fn hides(&self, hub: [f64; 2], zoom: f64) -> bool {
        let [across, down] = [0, 1].map(|axis| (hub[axis] - self.at[axis]) * zoom);
        let reach = GAP - HIDES_BEFORE..GAP + self.width + HIDES_AFTER;
        down.abs() < HIDES_ABOVE_AND_BELOW && reach.contains(&(self.side.sign() * across))
    }

    /// The stretch of x that it takes, with its mark.
    fn span(&self, zoom: f64) -> Range<f64> {
        let edge = self.at[0] * zoom + self.offset[0];
        match self.side {
            Side::Left => edge - self.width..edge + ROOM_FOR_MARK,
            Side::Right => edge - ROOM_FOR_MARK..edge + self.width,
        }
    }

    fn covers(&self, other: &Self, zoom: f64) -> bool {
        (self.at[1] - other.at[1]).abs() * zoom < LINE_HEIGHT
            && self.span(zoom).start < other.span(zoom).end
            && other.span(zoom).start < self.span(zoom).end
    }

    fn draw(&self) -> Markup {
        let [x, y] = self.at.map(|axis| format!("{axis:.3}"));
        let anchor = (self.side == Side::Left).then_some("end");
        html! {
            text x=(x) y=(y) dx=(self.offset[0]) dy=(self.offset[1])
                text-anchor=[anchor] data-zoom=(self.zoom) { (self.text) }
        }
    }
}

fn farthest_from_first(points: &[[f64; 2]]) -> Option<[f64; 2]> {
    let first = points.first()?;
    let distance = |point: &[f64; 2]| (point[0] - first[0]).hypot(point[1] - first[1]);
    points
        .iter()
        .copied()
        .max_by(|left, right| distance(left).total_cmp(&distance(right)))
}

fn shortened(text: &str) -> String {
    let mut text = legible(text);
    if let Some((cut, _)) = text.char_indices().nth(LONGEST) {
        text.replace_range(cut.., "…");
    }
    text
}

/// The labels that have room at some zoom.
pub(super) fn place(layers: &[PlacedLayer<'_>], frame: &Frame) -> Vec<Label> {
    // In the order of their claims.
    let layers = layers.iter().rev();
    let marks = layers
        .flat_map(|PlacedLayer { layer, marks }| marks.iter().map(|placed| (layer.style, placed)));
    let hubs: Vec<[f64; 2]> = marks
        .clone()
        .filter(|(style, _)| matches!(style, Style::Square | Style::Disc | Style::Ring))
        .take(MOST_LABELS)
        .flat_map(|(_, placed)| placed.pieces.concat())
        .collect();
    let labels = marks
        .filter(|(_, placed)| !placed.mark.label.is_empty())
        .take(MOST_LABELS)
        .filter_map(|(style, placed)| Label::new(placed, style, frame, &hubs));
    assign_zooms(labels.collect(), &hubs, frame)
}

/// Zooms in step by step, and at each step places the waiting labels that then have room.
fn assign_zooms(mut waiting: Vec<Label>, hubs: &[[f64; 2]], frame: &Frame) -> Vec<Label> {
    let mut placed = Vec::<Label>::new();
    for zoom in ZOOMS {
        // Rows keep their height on a narrow screen, and are labelled all together or not at all.
        let rows_have_room = zoom >= 1.0 && zoom * frame.scale[1] >= LINE_HEIGHT;
        if frame.has_rows && !rows_have_room {
            continue;
        }
        let most = MOST_IN_VIEW * zoom * zoom.max(1.0);
        for label in std::mem::take(&mut waiting) {
            let is_crowded = !frame.has_rows && placed.len() as f64 >= most;
            // No label may hide a mark that has an earlier claim.
            let mut earlier_hubs = hubs.iter().take_while(|&&hub| hub != label.at);
            let must_wait = is_crowded
                || earlier_hubs.any(|&hub| label.hides(hub, zoom))
                || placed.iter().any(|other| label.covers(other, zoom));
            if must_wait {
                waiting.push(label);
            } else {
                placed.push(Label { zoom, ..label });
            }
        }
    }
    placed
}

/// Draws the labels that have room at `zoom`.
pub(super) fn draw(labels: &[Label], zoom: f64) -> Markup {
    let texts = html! {
        @for label in labels.iter().filter(|label| label.zoom <= zoom) { (label.draw()) }
    };
    html! {
        g.labels font-size="12" font-weight="600" fill="#1c1c1c" {
            // A halo of its own, since not every program that shows SVG knows `paint-order`.
            g aria-hidden="true" fill="#fff" stroke="#fff"
                stroke-width="3" stroke-linejoin="round" { (texts) }
            (texts)
        }
    }
}
