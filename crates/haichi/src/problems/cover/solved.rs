//! The answer of source location.

use std::io::{self, Write};

use charts::Block;
use flow_cover::{Outcome, Solution};
use formats::cover::{Input, NamedSources};
use formats::{Labels, Rows, Shapes};

use crate::answer::{Figures, Forms, Presented, Summary, Table, write_json};
use crate::loaded::Loaded;
use crate::pictures::cover::pictures;
use crate::problem::Found;
use crate::run::Record;
use crate::words::{count, counted, figure, rounded};

pub(super) fn present(found: Found<Input, Solution>, has_costs: bool) -> Presented {
    let figures = vec![Figures::of(&found.outcome)];
    let solved = Solved {
        input: found.input,
        outcome: found.outcome,
        record: found.record,
        has_costs,
    };
    Presented::new(figures, solved)
}

struct Solved {
    input: Input,
    outcome: Outcome,
    record: Record,
    has_costs: bool,
}

impl Solved {
    fn sources(&self) -> NamedSources<'_> {
        self.input.name(self.outcome.solution())
    }

    /// `place` is the source's place in the solution.
    fn row(&self, place: usize) -> Vec<String> {
        let solution = self.outcome.solution();
        let bottleneck = solution.bottleneck(&self.input.instance, place);
        let figures =
            bottleneck.map(|set| [count(set.nodes), figure(set.demand), figure(set.capacity)]);
        let source = self.input.nodes.describe(solution.sources()[place]);
        [source]
            .into_iter()
            .chain(figures.into_iter().flatten())
            .collect()
    }
}

impl Forms for Solved {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        write_json(to, &self.record.solved(&self.outcome, self.sources()))
    }

    fn summary(&self) -> Summary {
        let instance = &self.input.instance;
        let sources = self.outcome.solution().sources().len();
        let headline = format!(
            "Place {} among {}.",
            counted(sources, "source"),
            counted(instance.nodes(), "node")
        );
        let mut summary = Summary::new(headline).key_figure("Sources", count(sources));
        if self.has_costs {
            let cost = self.outcome.objective();
            summary = summary
                .fact("Cost", figure(cost))
                .key_figure("Total cost", rounded(cost));
        }
        let header = &[
            "source",
            "nodes behind its bottleneck",
            "their largest demand",
            "capacity into them",
        ];
        // Every source has a bottleneck, or none has.
        let columns = if sources > 0 { self.row(0).len() } else { 1 };
        let header = &header[..columns];
        let rows = (0..sources).map(|place| self.row(place));
        summary
            .key_figure("Links", count(instance.edges()))
            .quality(&self.outcome, &self.record)
            .origin(&self.record, &self.input.notes)
            .table(Table::new("The sources", header, rows))
    }

    fn labels(&self) -> [&Labels; 2] {
        self.input.labels()
    }

    fn rows(&self) -> Rows<'_> {
        self.sources().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        Some(self.sources().shapes())
    }

    fn pictures(&self) -> Vec<Block> {
        pictures(&self.input, self.outcome.solution())
    }
}
