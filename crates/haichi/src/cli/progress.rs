use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use solve_core::{Progress, relative_gap};

use crate::words::{figure, percent};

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

pub fn describe(progress: Progress) -> String {
    let standing = match (progress.objective, progress.lower_bound) {
        (Some(best), Some(bound)) => format!(
            "best {}, gap {}",
            figure(best),
            percent(relative_gap(best, bound))
        ),
        (Some(best), None) => format!("best {}", figure(best)),
        (None, _) => "no solution yet".to_owned(),
    };
    format!("{standing}; Ctrl-C stops and keeps the best")
}
