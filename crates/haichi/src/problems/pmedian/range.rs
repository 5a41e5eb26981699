//! The p-median in a range of p.

use cpmp_kopt::Solution;
use formats::pmedian::Input;
use serde::Serialize;

use crate::Error;
use crate::problems::location::Reach;
use crate::problems::range::{Counted, Detail, Wording};

const WORDING: Wording = Wording {
    objective: "cost",
    is_distance: false,
    headline: "The cost of opening",
    header: &[
        "p",
        "",
        "cost",
        "saving",
        "gap",
        "mean distance",
        "farthest",
    ],
    csv_header: &[
        "p",
        "status",
        "cost",
        "lower_bound",
        "mean_distance",
        "farthest",
    ],
};

impl Counted for Input {
    type Solution = Solution;

    fn sites(&self) -> usize {
        self.instance.sites()
    }

    fn with_count(mut self, count: usize) -> Result<Self, Error> {
        self.instance = self.instance.with_count(count).map_err(Error::solver)?;
        Ok(self)
    }

    fn written<'a>(&'a self, solution: &'a Solution) -> impl Serialize {
        self.name(solution)
    }

    fn wording(&self) -> &'static Wording {
        &WORDING
    }

    fn details(&self, solution: &Solution) -> Vec<Detail> {
        let reach = Reach::of(self.name(solution).allocation());
        vec![Detail::rounded(reach.mean), Detail::rounded(reach.longest)]
    }
}
