//! What a run tells as it goes on.

use std::fmt;

use roads::Stage;
use solve_core::{Progress, Sense};

use crate::words::{figure, percent};

/// What a listener hears. It displays as a few words for a line of progress.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A part of the input has no effect, or a guess may be wrong.
    Warning(&'a str),
    /// A range has come to this number of sites.
    Count(usize),
    /// Where the search stands.
    Progress(Progress),
    /// How far the work on the roads has got.
    Roads {
        /// The part of the work.
        stage: Stage,
        /// The share of it that is done.
        done: f64,
    },
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Warning(warning) => to.write_str(warning),
            Self::Count(count) => write!(to, "p = {count}"),
            Self::Progress(progress) => to.write_str(&describe(progress)),
            Self::Roads { stage, done } => to.write_str(&describe_roads(stage, done)),
        }
    }
}

fn describe_roads(stage: Stage, done: f64) -> String {
    let work = match stage {
        Stage::Reading => "reading the roads",
        Stage::Preparing => "preparing the roads",
        _ => "finding routes",
    };
    format!("{work}, {:.0}%", 100.0 * done.min(1.0))
}

fn describe(progress: Progress) -> String {
    let below = progress.lower_bound.map(|bound| (Sense::Minimise, bound));
    let above = progress.upper_bound.map(|bound| (Sense::Maximise, bound));
    standing(progress.objective, below.or(above))
}

fn standing(objective: Option<f64>, bound: Option<(Sense, f64)>) -> String {
    let Some(best) = objective else {
        return "no solution yet".to_owned();
    };
    match bound.map(|(sense, bound)| sense.gap(best, bound)) {
        Some(gap) if gap.is_finite() => format!("best {}, gap {}", figure(best), percent(gap)),
        _ => format!("best {}", figure(best)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_is_shown_on_either_side_unless_it_is_infinite() {
        let of = |best, sense, bound| standing(Some(best), Some((sense, bound)));
        assert_eq!(of(8.0, Sense::Minimise, 6.0), "best 8, gap 25%");
        assert_eq!(of(8.0, Sense::Maximise, 12.0), "best 8, gap 50%");
        assert_eq!(of(0.0, Sense::Maximise, 12.0), "best 0");
    }
}
