use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::duration::spoken;

/// Where there is no terminal for a bar, as in a batch job, a line is printed this often.
const LINE_INTERVAL: Duration = Duration::from_secs(30);
/// The estimates count as if they had been right for this many seconds already.
const PRIOR_SECONDS: f64 = 20.0;
const BAR_STEPS: u64 = 1000;

/// A bar over the runs' estimated seconds, with the time left at this machine's speed.
pub struct Progress {
    bar: ProgressBar,
    threads: usize,
    runs: usize,
    runs_done: usize,
    /// The estimated seconds of all runs, and of those that are done.
    estimated: f64,
    estimated_done: f64,
    /// The seconds that those took.
    spent: f64,
    printed: Instant,
}

impl Progress {
    pub fn new(runs: usize, estimated: f64, threads: usize) -> Result<Self> {
        let style = ProgressStyle::with_template("{elapsed_precise} {wide_bar} {msg}")?;
        let bar = ProgressBar::new(BAR_STEPS)
            .with_style(style)
            .with_finish(ProgressFinish::AndClear);
        bar.enable_steady_tick(Duration::from_secs(1));
        let printed = Instant::now();
        let progress = Self {
            bar,
            threads,
            runs,
            runs_done: 0,
            estimated,
            estimated_done: 0.0,
            spent: 0.0,
            printed,
        };
        progress.bar.set_message(progress.status());
        Ok(progress)
    }

    pub fn advance(&mut self, estimated: f64, spent: f64) {
        self.runs_done += 1;
        self.estimated_done += estimated;
        self.spent += spent;
        let steps = BAR_STEPS as f64 * self.estimated_done / self.estimated;
        self.bar.set_position(steps as u64);
        self.bar.set_message(self.status());
        if self.bar.is_hidden() && self.printed.elapsed() >= LINE_INTERVAL {
            eprintln!("{}", self.status());
            self.printed = Instant::now();
        }
    }

    pub fn print(&self, line: &str) {
        self.bar.suspend(|| eprintln!("{line}"));
    }

    fn status(&self) -> String {
        let slowdown = (self.spent + PRIOR_SECONDS) / (self.estimated_done + PRIOR_SECONDS);
        let left = slowdown * (self.estimated - self.estimated_done) / self.threads as f64;
        format!(
            "{} of {} runs, about {} left",
            self.runs_done,
            self.runs,
            spoken(left)
        )
    }
}
