//! A plot's axis: where a value lies on it, and what its ticks say.

use std::ops::Range;

const TICKS: usize = 8;
/// A tick outside this range is written with an exponent.
const PLAIN: Range<f64> = 1e-4..1e7;
/// A tick that is nearer to 0 than this is 0 but for rounding.
const ZERO: f64 = 1e-12;
/// The room beyond the outermost points, as a part of the distance between them.
const MARGIN: f64 = 0.04;
/// Values that differ by less than this part count as one.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub label: String,
    pub logarithmic: bool,
    pub is_whole: bool,
}

impl Axis {
    pub fn new(label: &str) -> Self {
        Self {
            label: label.to_owned(),
            logarithmic: false,
            is_whole: false,
        }
    }

    pub fn place(&self, value: f64) -> f64 {
        if self.logarithmic {
            value.log10()
        } else {
            value
        }
    }

    /// A long logarithmic axis has about one tick for each power of ten.
    pub fn tick_count(&self, places: &[f64]) -> usize {
        let span = span(places);
        let decades = span.end - span.start;
        if self.logarithmic && decades > 2.0 {
            (decades.ceil() as usize).min(TICKS) + 1
        } else {
            TICKS
        }
    }

    pub fn tick(&self, place: f64) -> String {
        let value = if self.logarithmic {
            10_f64.powf(place)
        } else {
            place
        };
        let digits = if self.logarithmic { 1 } else { 6 };
        let rounded: f64 = format!("{value:.digits$e}").parse().unwrap_or(value);
        match rounded.abs() {
            size if self.is_whole && size.fract() != 0.0 => String::new(),
            size if size < ZERO => "0".into(),
            size if PLAIN.contains(&size) => rounded.to_string(),
            _ => format!("{rounded:e}"),
        }
    }
}

/// The values' range with a margin; never empty.
pub(super) fn span(values: &[f64]) -> Range<f64> {
    if values.is_empty() {
        return 0.0..1.0;
    }
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    let most = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let margin = if most - least > ROUNDING * most.abs().max(ROUNDING) {
        MARGIN * (most - least)
    } else {
        0.5 * most.abs().max(1.0)
    };
    least - margin..most + margin
}
