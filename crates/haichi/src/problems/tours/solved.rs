use std::io::{self, Write};

use charts::Block;
use formats::tours::{Input, NamedTours};
use formats::{Labels, Rows, Shapes};
use rccp_lagrange::{Outcome, Solution};

use super::summary::{Plan, summary};
use super::symmetrised::in_cheaper_directions;
use crate::answer::{Forms, Summary, write_json};
use crate::loaded::Loaded;
use crate::pictures::tours::pictures;
use crate::problem::Found;
use crate::run::Record;

pub(super) struct Solved {
    pub input: Input,
    /// The outcome's tours, in the directions in which they are shown.
    pub solution: Solution,
    outcome: Outcome,
    record: Record,
    unit: &'static str,
}

impl Solved {
    pub fn new(found: Found<Input, Solution>, unit: &'static str) -> Self {
        Self {
            solution: in_cheaper_directions(&found.input, found.outcome.solution()),
            input: found.input,
            outcome: found.outcome,
            record: found.record,
            unit,
        }
    }

    fn tours(&self) -> NamedTours<'_> {
        self.input.name(&self.solution)
    }
}

impl Forms for Solved {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        write_json(to, &self.record.solved(&self.outcome, self.tours()))
    }

    fn summary(&self) -> Summary {
        let plan = Plan {
            input: &self.input,
            solution: &self.solution,
            unit: self.unit,
        };
        summary(&plan, &self.outcome, &self.record)
    }

    fn labels(&self) -> [&Labels; 2] {
        self.input.labels()
    }

    fn rows(&self) -> Rows<'_> {
        self.tours().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        Some(self.tours().shapes())
    }

    fn pictures(&self) -> Vec<Block> {
        pictures(&self.input, &self.solution)
    }
}
