//! The answer for one number of sites.

use std::io::{self, Write};

use charts::Block;
use formats::covering::{Input, NamedCoverage};
use formats::{Labels, Rows, Shapes};
use site_cover::Solution;

use super::summary::summary;
use super::ways::Ways;
use crate::answer::{Figures, Forms, Presented, Summary, write_json};
use crate::loaded::Loaded;
use crate::pictures::location::coverage_pictures;
use crate::problem::Found;

/// `unit` follows each distance.
pub(super) fn present(found: Found<Input, Solution>, unit: &'static str) -> Presented {
    Presented::new(vec![Figures::of(&found.outcome)], Solved { found, unit })
}

struct Solved {
    found: Found<Input, Solution>,
    unit: &'static str,
}

impl Solved {
    fn coverage(&self) -> NamedCoverage<'_> {
        self.found.input.name(self.found.outcome.solution())
    }
}

impl Forms for Solved {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        write_json(to, &found.record.solved(&found.outcome, self.coverage()))
    }

    fn summary(&self) -> Summary {
        summary(&self.found, self.unit)
    }

    fn labels(&self) -> [&Labels; 2] {
        self.found.input.labels()
    }

    fn rows(&self) -> Rows<'_> {
        self.coverage().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        Some(self.coverage().shapes())
    }

    fn pictures(&self) -> Vec<Block> {
        let ways = Ways::of(self.coverage());
        coverage_pictures(self.coverage(), ways.all(), ways.longest())
    }
}
