use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use solve_core::{Progress, Sense};

use super::terminal::warn;
use crate::words::{figure, percent};
use crate::{Event, Stage};

const TICK: Duration = Duration::from_millis(100);

/// A line on standard error that shows that work goes on. It is hidden unless that is a terminal.
pub fn spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    let bar = ProgressBar::new_spinner()
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
        .with_message("reading");
    if !bar.is_hidden() {
        bar.enable_steady_tick(TICK);
    }
    bar
}

/// Shows what it hears on the `spinner`, and warnings above it.
pub fn listener(spinner: ProgressBar) -> impl Fn(Event<'_>) + Send + Sync {
    move |event| match event {
        Event::Warning(warning) => spinner.suspend(|| warn(warning)),
        _ if spinner.is_hidden() => {}
        Event::Count(count) => spinner.set_prefix(format!("p = {count} ")),
        Event::Progress(now) => spinner.set_message(describe(now)),
        Event::Roads { stage, done } => spinner.set_message(describe_roads(stage, done)),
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
    let standing = standing(progress.objective, below.or(above));
    format!("{standing}; Ctrl-C stops and keeps the best")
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
