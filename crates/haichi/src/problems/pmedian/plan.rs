//! The answer for one number of sites.

use std::io::{self, Write};

use charts::Block;
use cpmp_kopt::{Outcome, Solution};
use formats::location::{NamedPlan, Served};
use formats::pmedian::Input as Instance;
use formats::{Rows, Shapes};
use serde_json::value::RawValue;

use crate::answer::{Figures, Forms, Presented, Summary, Table, write_json};
use crate::pictures::location::{Loads, pictures};
use crate::problem::Found;
use crate::problems::location;
use crate::run::{Record, Run};
use crate::words::{count, rounded};

/// `unit` follows each distance.
pub(super) fn present(
    found: Found<Instance, Solution>,
    with_certificate: bool,
    unit: &'static str,
    run: &mut Run,
) -> Presented {
    let Found {
        input,
        outcome,
        record,
    } = found;
    let figures = vec![Figures::of(&outcome)];
    let solved = Solved {
        certificate: location::certificate(with_certificate, &input.name(outcome.solution()), run),
        loads: outcome.solution().loads(&input.instance),
        unit,
        input,
        outcome,
        record,
    };
    Presented::new(figures, solved)
}

struct Solved {
    input: Instance,
    outcome: Outcome,
    record: Record,
    loads: Vec<f64>,
    certificate: Option<Box<RawValue>>,
    unit: &'static str,
}

impl Solved {
    fn plan(&self) -> NamedPlan<'_> {
        self.input.name(self.outcome.solution())
    }

    fn row(&self, served: Served) -> Vec<String> {
        let mut load = rounded(self.loads[served.site]);
        if let Some(capacities) = self.input.instance.capacities() {
            load += &format!(" of {}", rounded(capacities[served.site]));
        }
        vec![
            self.input.sites.describe(served.site),
            count(served.clients),
            load,
            rounded(served.farthest),
            rounded(served.cost),
        ]
    }
}

impl Forms for Solved {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        let mut report = self.record.solved(&self.outcome, self.plan());
        report.certificate.clone_from(&self.certificate);
        write_json(to, &report)
    }

    fn summary(&self) -> Summary {
        let plan = self.plan();
        let header = &["site", "clients", "load", "farthest", "cost"];
        let rows = plan.served().into_iter().map(|served| self.row(served));
        location::summary(&plan, self.outcome.objective(), "", self.unit)
            .quality(&self.outcome, &self.record)
            .origin(&self.record, &self.input.notes)
            .table(Table::new("The open sites", header, rows))
    }

    fn rows(&self) -> Rows<'_> {
        self.plan().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        Some(self.plan().shapes())
    }

    fn pictures(&self) -> Vec<Block> {
        let capacities = self.input.instance.capacities();
        let loads = capacities.map(|capacities| Loads {
            held: &self.loads,
            capacities,
        });
        pictures(&self.plan(), &[], loads)
    }
}
