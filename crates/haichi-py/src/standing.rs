//! Where a run stands, from the events that it has sent.

use std::time::{Duration, Instant};

use haichi::{Event, Sense};
use pyo3::prelude::*;

pub struct Standing {
    limit: Option<Duration>,
    /// When the time limit began to count, roughly.
    since: Instant,
    count: Option<usize>,
    last: Option<Event<'static>>,
}

/// The fields of a `haichi.Progress`, but for its seconds.
#[derive(Default, IntoPyObject)]
pub struct Progress {
    text: String,
    done: Option<f64>,
    p: Option<usize>,
    objective: Option<f64>,
    lower_bound: Option<f64>,
    upper_bound: Option<f64>,
    gap: Option<f64>,
}

impl Standing {
    pub fn new(limit: Option<Duration>) -> Self {
        Self {
            limit,
            since: Instant::now(),
            count: None,
            last: None,
        }
    }

    pub fn note(&mut self, event: Event<'static>) {
        if !matches!(event, Event::Progress(_)) {
            self.since = Instant::now();
        }
        if let Event::Count(count) = event {
            self.count = Some(count);
        }
        self.last = Some(event);
    }

    pub fn progress(&self) -> Progress {
        let used = |limit| self.since.elapsed().div_duration_f64(limit).min(1.0);
        let mut progress = Progress {
            text: "working".into(),
            done: self.limit.map(used),
            p: self.count,
            ..Progress::default()
        };
        match self.last {
            Some(event @ Event::Roads { done, .. }) => {
                progress.text = event.to_string();
                progress.done = Some(done.min(1.0));
            }
            Some(event @ Event::Progress(now)) => {
                let gap =
                    |sense: Sense, bound: Option<f64>| Some(sense.gap(now.objective?, bound?));
                progress.text = event.to_string();
                progress.objective = now.objective;
                progress.lower_bound = now.lower_bound;
                progress.upper_bound = now.upper_bound;
                progress.gap =
                    gap(Sense::Minimise, now.lower_bound).or(gap(Sense::Maximise, now.upper_bound));
            }
            _ => {}
        }
        progress
    }
}
