use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;
use cpmp_kopt::{Algorithm, Error, Infeasibility, Options, Outcome, Parameters};
use formats::Report;
use formats::location::NamedPlan;
use formats::pmedian::{Format, Input, Request};

use super::location::{self, SiteFlags, certificate};
use super::{range, require_taker};
use crate::answer::Answer;
use crate::flags::{Common, amount, named, one_of, positive};
use crate::pictures::location::pictures;
use crate::run::{Failure, Run};
use crate::summary::{count, rounded};

#[derive(clap::Args)]
pub struct Args {
    /// A table of clients, a square matrix, or a pmed, pmedcap or Lorena-Senne file; - for standard input
    file: PathBuf,
    /// How many sites to open, or a range such as 2..12 to compare [default: the file's]
    #[arg(short = 'p', value_name = "N", value_parser = counts)]
    counts: Option<Counts>,
    /// One capacity for every site
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = named(Format::NAMES))]
    format: Option<Format>,
    /// The paper's searches run until a limit stops them
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    pub(super) algorithm: Algorithm,
    /// The population of kopt-ga and best-ga [default: 100]
    #[arg(long, value_name = "N")]
    population: Option<usize>,
    /// Add the multipliers that prove the bound to the JSON; only without capacities
    #[arg(long)]
    certificate: bool,
    #[command(flatten)]
    sites: SiteFlags,
    #[command(flatten)]
    pub(super) common: Common,
}

#[derive(Clone)]
enum Counts {
    One(usize),
    Range(RangeInclusive<usize>),
}

fn counts(text: &str) -> Result<Counts, String> {
    let Some((first, last)) = text.split_once("..") else {
        return positive(text).map(Counts::One);
    };
    match positive(first)?..=positive(last.trim_start_matches('='))? {
        range if range.is_empty() => Err("expected the smaller number first".into()),
        range => Ok(Counts::Range(range)),
    }
}

impl Args {
    /// `default_count` serves where nothing else gives p.
    pub(super) fn read(&self, default_count: Option<usize>) -> Result<Input> {
        let mut request = Request::default();
        (request.format, request.sites, request.instance) = (
            self.format,
            self.sites.request(&self.common.reading)?,
            self.common.reading.instance,
        );
        (request.default_count, request.capacity) = (default_count, self.capacity);
        request.count = self.counts.as_ref().map(|counts| match counts {
            Counts::One(count) => *count,
            Counts::Range(range) => *range.start(),
        });
        Ok(formats::pmedian::read(
            &self.common.reading.open(&self.file)?,
            &request,
        )?)
    }

    pub(super) fn has_range(&self) -> bool {
        matches!(self.counts, Some(Counts::Range(_)))
    }

    pub(super) fn solve(
        &self,
        input: &Input,
        options: &Options,
    ) -> Result<Result<Outcome, Failure>> {
        let parameters = self.population.map_or_else(Parameters::default, |size| {
            Parameters::default().population(size)
        });
        Ok(
            match self.algorithm.run(&input.instance, &parameters, options) {
                Err(Error::Infeasible(reason)) => Err(Failure::Infeasible(match reason {
                    Infeasibility::Siting(reason) => {
                        input.explain(&reason, input.instance.service_costs())
                    }
                    Infeasibility::ClientTooLarge {
                        client,
                        demand,
                        capacity,
                    } => {
                        let client = input.clients.describe(client);
                        format!(
                            "client {client} has a demand of {demand}, and the largest capacity open to it is {capacity}"
                        )
                    }
                    other => other.to_string(),
                })),
                Err(error @ Error::Stopped) => Err(Failure::Unknown(error.to_string())),
                result => Ok(result?),
            },
        )
    }

    pub(super) fn report<'a>(
        &self,
        plan: NamedPlan<'a>,
        outcome: &Outcome,
        run: &Run<'_>,
    ) -> Report<NamedPlan<'a>> {
        let mut report = Report::solved("pmedian", self.algorithm.name(), outcome, plan);
        report.certificate = certificate(self.certificate, &plan, run);
        run.stamp(report)
    }
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let name = args.algorithm.name();
    require_taker(
        "--population",
        args.population.is_some(),
        name,
        &["kopt-ga", "best-ga"],
    )?;
    let run = Run::begin(started, &args.common, &args.sites.beside(&args.file))?;
    let input = args.read(None)?;
    if let Some(Counts::Range(counts)) = &args.counts {
        return range::run(args, counts.clone(), input, run);
    }
    run.require_degrees_for_geojson(
        input.clients.is_geographic(),
        "the clients have no lat and lon",
    )?;
    let outcome = match args.solve(&input, &run.start_solving(&input.notes))? {
        Ok(outcome) => outcome,
        Err(failure) => return run.fail("pmedian", name, &failure),
    };

    let (instance, elapsed) = (&input.instance, run.elapsed());
    let (plan, loads) = (
        input.name(outcome.solution()),
        outcome.solution().loads(instance),
    );
    let summary = || {
        let rows = plan.served().into_iter().map(|it| {
            let capacity = instance
                .capacities()
                .map(|capacities| format!(" of {}", rounded(capacities[it.site])));
            let load = rounded(loads[it.site]) + &capacity.unwrap_or_default();
            vec![
                input.sites.describe(it.site),
                count(it.clients),
                load,
                rounded(it.farthest),
                rounded(it.cost),
            ]
        });
        location::summary(&plan, outcome.objective(), "", args.sites.unit(&plan))
            .provenance(&outcome, name, elapsed, &input.notes)
            .table(
                "The open sites",
                &["site", "clients", "load", "farthest", "cost"],
                rows,
            )
    };
    run.deliver(&Answer {
        report: args.report(plan, &outcome, &run),
        summary: &summary,
        rows: &|| plan.rows(),
        shapes: Some(&|| plan.shapes()),
        pictures: &|| {
            pictures(
                &plan,
                &[],
                instance
                    .capacities()
                    .map(|capacities| (&loads[..], capacities)),
            )
        },
    })
}
