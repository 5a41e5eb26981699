use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::terminal::warn;
use crate::Event;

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
        Event::Count(_) => spinner.set_prefix(format!("{event} ")),
        Event::Progress(_) => {
            spinner.set_message(format!("{event}; Ctrl-C stops and keeps the best"))
        }
        Event::Roads { .. } => spinner.set_message(event.to_string()),
    }
}
