use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, ensure};
use flow_cover::{Algorithm, Parameters};
use formats::Report;
use formats::cover::{BothWays, Format, Input, Request};

use crate::answer::Answer;
use crate::flags::{Common, amount, named, one_of, role_and_header};
use crate::inputs::columns;
use crate::pictures::cover::pictures;
use crate::run::Run;
use crate::summary::{Summary, count, counted, figure, rounded};

#[derive(clap::Args)]
pub struct Args {
    /// A table of links, or a TNTP network; - for standard input
    file: PathBuf,
    /// A table of the nodes, with their demands and costs
    #[arg(
        long,
        value_name = "FILE",
        required_unless_present = "demand",
        conflicts_with = "demand"
    )]
    nodes: Option<PathBuf>,
    /// One demand for every node
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    demand: Option<f64>,
    /// Find the cheapest sources instead of the fewest
    #[arg(long)]
    min_cost: bool,
    /// What a link that is listed in both directions carries: one direction's capacity, or both [default: sum]
    #[arg(long, value_name = "HOW", value_parser = named(BothWays::NAMES))]
    both_ways: Option<BothWays>,
    /// Name a column of the nodes' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, conflicts_with = "demand")]
    node_column: Vec<(String, String)>,
    /// The sheet that holds the nodes
    #[arg(long, value_name = "NAME", conflicts_with = "demand")]
    node_sheet: Option<String>,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = named(Format::NAMES))]
    format: Option<Format>,
    /// ratio and greedy need --min-cost
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    algorithm: Algorithm,
    #[command(flatten)]
    pub(super) common: Common,
}

impl Args {
    pub(super) fn read(&self) -> Result<Input> {
        let mut request = Request::default();
        (request.format, request.nodes) = (
            self.format,
            self.common
                .reading
                .open_other(self.nodes.as_ref(), self.node_sheet.as_ref())?,
        );
        (request.demand, request.with_costs) = (self.demand.unwrap_or(0.0), self.min_cost);
        (request.columns, request.node_columns) =
            (self.common.reading.columns(), columns(&self.node_column));
        request.both_ways = self.both_ways;
        Ok(formats::cover::read(
            &self.common.reading.open_single(&self.file)?,
            &request,
        )?)
    }
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let name = args.algorithm.name();
    ensure!(
        !args.min_cost || name != "naive",
        "--min-cost is for auto, ratio, greedy, not for naive"
    );
    ensure!(
        args.min_cost || !["ratio", "greedy"].contains(&name),
        "{name} needs --min-cost"
    );
    let run = Run::begin(
        started,
        &args.common,
        &[Some(&args.file), args.nodes.as_deref()],
    )?;
    let input = args.read()?;
    run.require_degrees_for_geojson(input.nodes.is_geographic(), "the nodes have no lat and lon")?;
    let instance = &input.instance;
    let outcome = args.algorithm.run(
        instance,
        &Parameters::default(),
        &run.start_solving(&input.notes),
    )?;

    let (solution, elapsed) = (outcome.solution(), run.elapsed());
    let sources = input.name(solution);
    let summary = || {
        let rows = solution
            .sources()
            .iter()
            .enumerate()
            .map(|(place, &source)| {
                let bottleneck = solution
                    .bottleneck(instance, place)
                    .map(|it| [count(it.nodes), figure(it.demand), figure(it.capacity)]);
                [input.nodes.describe(source)]
                    .into_iter()
                    .chain(bottleneck.unwrap_or_default())
                    .collect()
            });
        let summary = Summary::new(format!(
            "Place {} among {}.",
            counted(solution.sources().len(), "source"),
            counted(instance.nodes(), "node")
        ));
        let summary = summary.key_figure("Sources", count(solution.sources().len()));
        let cost = outcome.objective();
        if args.min_cost {
            summary
                .fact("Cost", figure(cost))
                .key_figure("Total cost", rounded(cost))
        } else {
            summary
        }
        .key_figure("Links", count(instance.edges()))
        .provenance(&outcome, name, elapsed, &input.notes)
        .table(
            "The sources",
            &[
                "source",
                "nodes behind its bottleneck",
                "their largest demand",
                "capacity into them",
            ],
            rows,
        )
    };
    run.deliver(&Answer {
        report: run.stamp(Report::solved("cover", name, &outcome, sources)),
        summary: &summary,
        rows: &|| sources.rows(),
        shapes: Some(&|| sources.shapes()),
        pictures: &|| pictures(&input, solution),
    })
}
