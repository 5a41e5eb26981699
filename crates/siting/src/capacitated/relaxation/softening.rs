//! Opens the sites that are close to being chosen in part, the more the closer they are.
//!
//! Neighbouring sites are much alike, so the relaxed problem opens dozens of them at once, or none, and its
//! subgradient swings wildly. With soft decisions the direction changes gradually. The bound itself is
//! always that of the hard ones.
//!
//! Source: Nesterov, "Smooth minimization of non-smooth functions".

use super::choice::{Choice, Requirement};
use super::column::Column;
use crate::SiteStatus;

/// Halvings of the range in which the parts meet the requirement.
const BISECTIONS: usize = 20;

/// A site that is open by clamp(`start` + `slope` · shift), where the shift is a credit for each unit of `size`.
struct Ramp {
    at: usize,
    start: f64,
    slope: f64,
    size: f64,
}

impl Ramp {
    fn part(&self, shift: f64) -> f64 {
        (self.start + self.slope * shift).clamp(0.0, 1.0)
    }
}

/// How far each column is open. A site goes from closed to open while its profit goes from `softness` below
/// what it needs to be chosen to as much above.
pub(super) fn soften(
    columns: &[Column],
    choice: &Choice,
    requirement: Requirement,
    softness: f64,
    parts: &mut Vec<f64>,
) {
    parts.clear();
    parts.resize(columns.len(), 0.0);
    for &at in &choice.chosen {
        parts[at] = 1.0;
    }

    let mut needed = requirement.amount();
    let mut ramps = Vec::new();
    for (at, column) in columns.iter().enumerate() {
        let size = requirement.size(column);
        let limit = choice.limit(column);
        let width = 2.0 * softness * (column.price - limit).abs();
        let is_soft = column.status == SiteStatus::Candidate && column.is_packed;
        if is_soft && width.is_normal() && size > 0.0 {
            ramps.push(Ramp {
                at,
                start: 0.5 + (limit - column.value) / width,
                slope: size / width,
                size,
            });
        } else {
            needed -= parts[at] * size;
        }
    }

    let widest = ramps
        .iter()
        .map(|ramp| 1.0 / ramp.slope)
        .fold(0.0, f64::max);
    let mut low = f64::max(-widest, choice.least_shift(requirement));
    let mut high = widest;
    for _ in 0..BISECTIONS {
        let middle = f64::midpoint(low, high);
        let opened: f64 = ramps.iter().map(|ramp| ramp.part(middle) * ramp.size).sum();
        if opened > needed {
            high = middle;
        } else {
            low = middle;
        }
    }
    for ramp in ramps {
        parts[ramp.at] = ramp.part(low);
    }
}
