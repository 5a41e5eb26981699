use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::Result;
use formats::Report;
use formats::ufl::{Format, Input, Request};
use solve_core::Budget;
use ufl_approx::{Algorithm, Alpha, Error, Improvement, Outcome, Parameters};

use super::location::{self, SiteFlags, certificate};
use super::require_taker;
use crate::answer::Answer;
use crate::flags::{Common, amount, named, one_of};
use crate::pictures::location::pictures;
use crate::run::{Failure, Run};
use crate::summary::{count, figure, rounded};

const IMPROVEMENTS: &[(&str, Improvement)] = &[
    ("greedy", Improvement::Greedy),
    ("greedy-drop", Improvement::GreedyDrop),
];

#[derive(clap::Args)]
pub struct Args {
    /// A table of clients, or an OR-Library, M* or UflLib file; - for standard input
    file: PathBuf,
    /// One opening cost for every site
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    opening_cost: Option<f64>,

    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = named(Format::NAMES))]
    format: Option<Format>,
    /// A ratio holds only where costs obey the triangle inequality
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    algorithm: Algorithm,
    /// The factor on opening costs [default: 0.7819 for charikar-guha, 1.504 for myz and myz-drop]
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    delta: Option<f64>,
    /// The filter of sta: best, random, or a number up to 1 [default: best]
    #[arg(long, value_name = "X", value_parser = alpha, allow_negative_numbers = true)]
    alpha: Option<Alpha>,
    /// Improve the algorithm's solution greedily
    #[arg(long, value_name = "NAME", value_parser = named(IMPROVEMENTS))]
    improve: Option<Improvement>,
    /// Add the multipliers that prove the bound to the JSON
    #[arg(long)]
    certificate: bool,
    #[command(flatten)]
    sites: SiteFlags,
    #[command(flatten)]
    pub(super) common: Common,
}

fn alpha(text: &str) -> Result<Alpha, String> {
    match text {
        "best" => Ok(Alpha::Best),
        "random" => Ok(Alpha::Random),
        _ => text
            .parse()
            .map(Alpha::Fixed)
            .map_err(|_| "expected best, random or a number".into()),
    }
}

impl Args {
    pub(super) fn read(&self) -> Result<Input> {
        let mut request = Request::default();
        (request.format, request.sites, request.opening_cost) = (
            self.format,
            self.sites.request(&self.common.reading)?,
            self.opening_cost,
        );
        Ok(formats::ufl::read(
            &self.common.reading.open_single(&self.file)?,
            &request,
        )?)
    }

    fn parameters(&self) -> Result<Parameters> {
        let name = self.algorithm.name();
        require_taker(
            "--delta",
            self.delta.is_some(),
            name,
            &["charikar-guha", "myz", "myz-drop"],
        )?;
        require_taker("--alpha", self.alpha.is_some(), name, &["sta"])?;
        let parameters = Parameters::default().alpha(self.alpha.unwrap_or_default());
        Ok(self
            .delta
            .map_or(parameters, |delta| parameters.delta(delta)))
    }
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let (name, parameters) = (args.algorithm.name(), args.parameters()?);
    let run = Run::begin(started, &args.common, &args.sites.beside(&args.file))?;
    let input = args.read()?;
    let instance = &input.instance;
    run.require_degrees_for_geojson(
        input.clients.is_geographic(),
        "the clients have no lat and lon",
    )?;
    anyhow::ensure!(
        args.improve.is_none() || !instance.service_costs().is_restricted(),
        "--improve cannot honour statuses, missing pairs or a limit on distance"
    );

    let options = run.start_solving(&input.notes);
    let budget = Budget::start(&options);
    let mut outcome = match args.algorithm.run(instance, &parameters, &options) {
        Err(error @ Error::Stopped) => {
            return run.fail("ufl", name, &Failure::Unknown(error.to_string()));
        }
        Err(Error::Infeasible(reason)) => {
            return run.fail(
                "ufl",
                name,
                &Failure::Infeasible(input.explain(&reason, instance.service_costs())),
            );
        }
        result => result?,
    };
    if let Some(improvement) = args.improve {
        let rest = options.time_limit(budget.remaining().unwrap_or(Duration::MAX));
        let improved = ufl_approx::improve(instance, outcome.solution(), improvement, &rest)?;
        outcome = Outcome::new(
            improved.solution().clone(),
            improved.objective(),
            outcome.lower_bound(),
        );
    }

    let plan = input.name(outcome.solution());
    let mut report = Report::solved("ufl", name, &outcome, plan);
    report.certificate = certificate(args.certificate, &plan, &run);
    let elapsed = run.elapsed();
    let summary = || {
        let rows = plan.served().into_iter().map(|it| {
            let figures = [
                it.weight,
                it.farthest,
                instance.opening_costs()[it.site],
                it.cost,
            ]
            .map(rounded);
            [input.sites.describe(it.site), count(it.clients)]
                .into_iter()
                .chain(figures)
                .collect()
        });
        let (opening, service) = (
            outcome.solution().opening_cost(instance),
            plan.plan.service_cost(instance.service_costs()),
        );
        let parts = format!(
            " = opening {} + service {}",
            figure(opening),
            figure(service)
        );
        location::summary(&plan, outcome.objective(), &parts, args.sites.unit(&plan))
            .provenance(&outcome, name, elapsed, &input.notes)
            .table(
                "The open sites",
                &[
                    "site", "clients", "weight", "farthest", "opening", "service",
                ],
                rows,
            )
    };
    run.deliver(&Answer {
        report: run.stamp(report),
        summary: &summary,
        rows: &|| plan.rows(),
        shapes: Some(&|| plan.shapes()),
        pictures: &|| pictures(&plan, instance.opening_costs(), None),
    })
}
