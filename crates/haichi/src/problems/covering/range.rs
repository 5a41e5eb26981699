//! Maximal covering and the p-centre in a range of p.

use formats::covering::Input;
use serde::Serialize;
use site_cover::{Instance, Question, Solution};

use super::unreachable;
use super::ways::Ways;
use crate::Error;
use crate::answer::Summary;
use crate::problems::range::{Counted, Detail, Wording};
use crate::words::portion;

const MOST_WEIGHT: Wording = Wording {
    objective: "covered weight",
    is_distance: false,
    headline: "The covered weight with",
    header: &["p", "", "covered", "gain", "gap", "share", "mean distance"],
    csv_header: &[
        "p",
        "status",
        "covered",
        "upper_bound",
        "share",
        "mean_distance",
    ],
};

const SHORTEST_WAY: Wording = Wording {
    objective: "longest way",
    is_distance: true,
    headline: "The longest way with",
    header: &["p", "", "longest way", "saving", "gap", "mean distance"],
    csv_header: &["p", "status", "longest_way", "lower_bound", "mean_distance"],
};

fn total_weight(input: &Input) -> f64 {
    input.instance.service_costs().weights().iter().sum()
}

impl Counted for Input {
    type Solution = Solution;

    fn sites(&self) -> usize {
        self.instance.sites()
    }

    fn with_count(mut self, count: usize) -> Result<Self, Error> {
        let costs = self.instance.service_costs().clone();
        let instance = match (self.instance.question(), self.instance.radius()) {
            (Question::Mclp, Some(radius)) => Instance::mclp(costs, radius, count),
            (Question::Pcenter, _) => Instance::pcenter(costs, count),
            // Set covering chooses the number itself.
            _ => return Ok(self),
        };
        self.instance = instance.map_err(Error::solver)?;
        Ok(self)
    }

    fn written<'a>(&'a self, solution: &'a Solution) -> impl Serialize {
        self.name(solution)
    }

    fn wording(&self) -> &'static Wording {
        match self.instance.question() {
            Question::Mclp => &MOST_WEIGHT,
            _ => &SHORTEST_WAY,
        }
    }

    fn details(&self, solution: &Solution) -> Vec<Detail> {
        let coverage = self.name(solution);
        let mean = Detail::rounded(Ways::of(coverage).mean());
        if !coverage.may_leave_out() {
            return vec![mean];
        }
        let covered = solution.objective(&self.instance);
        let total = total_weight(self);
        let share = Detail {
            value: covered / total.max(f64::MIN_POSITIVE),
            shown: portion(covered, total),
        };
        vec![share, mean]
    }

    fn ceiling(&self) -> Option<(&'static str, f64)> {
        (self.instance.question() == Question::Mclp).then(|| ("everyone", total_weight(self)))
    }

    fn remark(&self, summary: Summary, solution: &Solution, unit: &str) -> Summary {
        let Some(radius) = self.instance.radius() else {
            return summary;
        };
        let radius = format!("{radius}{unit}");
        let summary = summary.fact("Radius", &radius).key_figure("Radius", radius);
        unreachable::remark(summary, self, solution, unit)
    }
}
