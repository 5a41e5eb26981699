//! The objective against the number of sites.

use charts::{Block, Plot};
use solve_core::{Sense, Status};

use super::Counted;
use super::steps::Range;

/// The axis takes the first of these scales that its top holds at least twice.
const SCALES: [(f64, &str); 3] = [(1e12, "trillions"), (1e9, "billions"), (1e6, "millions")];

impl<I: Counted> Range<I> {
    pub(super) fn curve(&self) -> Option<Block> {
        let objective = self.input.wording().objective;
        let ceiling = self.input.ceiling();
        let top = ceiling.map_or(self.largest_objective(), |(_, value)| value);
        let (scale, label) = match SCALES.into_iter().find(|&(scale, _)| top >= 2.0 * scale) {
            Some((scale, name)) => (scale, format!("{objective}, in {name}")),
            None if self.objective_unit().is_empty() => (1.0, objective.to_owned()),
            None => (1.0, format!("{objective}, in{}", self.unit)),
        };
        let point = |count: usize, value: f64| (count as f64, value / scale);

        let found = self
            .solved()
            .map(|(count, outcome)| point(count, outcome.objective()));
        let mut plot = Plot::new("open sites, p", &label)
            .whole_x()
            .line("best found", found);
        let has_gap = self
            .solved()
            .any(|(_, outcome)| outcome.status() != Status::Optimal && outcome.gap().is_some());
        if has_gap {
            let name = match self.steps[0].record.sense {
                Sense::Minimise => "lower bound",
                Sense::Maximise => "upper bound",
            };
            let bounds = self.solved().filter_map(|(count, outcome)| {
                let bound = outcome.lower_bound().or(outcome.upper_bound())?;
                Some(point(count, bound))
            });
            plot = plot.line(name, bounds);
        }
        if let Some((name, value)) = ceiling {
            let ends = [self.solved().next()?, self.solved().next_back()?];
            plot = plot.line(name, ends.map(|(count, _)| point(count, value)));
        }
        Some(Block::Figure {
            svg: plot.to_svg().ok()?,
            caption: format!("The {objective} against the number of open sites."),
        })
    }
}
