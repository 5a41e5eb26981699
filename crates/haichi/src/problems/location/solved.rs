//! The answer of a location problem.

use std::io::{self, Write};

use charts::Block;
use formats::location::{Input, NamedAllocation};
use formats::{Labels, Rows, Shapes};
use serde_json::value::RawValue;

use super::summary::{summary, table};
use crate::answer::{Figures, Forms, Presented, Summary, write_json};
use crate::loaded::Loaded;
use crate::pictures::location::pictures;
use crate::problem::Found;
use crate::request::Costs;

/// Puts a problem's solution under its input's ids.
type Naming<I, S> = for<'a> fn(&'a Input<I>, &'a S) -> NamedAllocation<'a>;

pub(in crate::problems) fn present<I, S>(
    found: Found<Input<I>, S>,
    name: Naming<I, S>,
    certificate: Option<Box<RawValue>>,
    costs: &Costs,
) -> Presented
where
    I: Send + Sync + 'static,
    S: Send + Sync + 'static,
{
    let figures = vec![Figures::of(&found.outcome)];
    let solved = Solved {
        unit: costs.unit(found.input.clients.is_geographic()),
        found,
        name,
        certificate,
    };
    Presented::new(figures, solved)
}

struct Solved<I, S> {
    found: Found<Input<I>, S>,
    name: Naming<I, S>,
    certificate: Option<Box<RawValue>>,
    /// It follows each distance.
    unit: &'static str,
}

impl<I, S> Solved<I, S> {
    fn allocation(&self) -> NamedAllocation<'_> {
        (self.name)(&self.found.input, self.found.outcome.solution())
    }
}

impl<I: Send + Sync, S: Send + Sync> Forms for Solved<I, S> {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        let mut report = found.record.solved(&found.outcome, self.allocation());
        report.certificate.clone_from(&self.certificate);
        write_json(to, &report)
    }

    fn summary(&self) -> Summary {
        let found = &self.found;
        let allocation = self.allocation();
        let served = allocation.served();
        summary(allocation, &served, found.outcome.objective(), self.unit)
            .quality(&found.outcome, &found.record)
            .origin(&found.record, &found.input.notes)
            .table(table(allocation.sites, served))
    }

    fn labels(&self) -> [&Labels; 2] {
        self.found.input.labels()
    }

    fn rows(&self) -> Rows<'_> {
        self.allocation().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        Some(self.allocation().shapes())
    }

    fn pictures(&self) -> Vec<Block> {
        pictures(self.allocation())
    }
}
