use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;
use cpmp_kopt::{Algorithm, Error, Infeasibility, Parameters};
use formats::pmedian::{Format, Request};
use formats::{Report, Source};

use super::location::{TableFlags, certificate, served_by_site};
use super::require_taker;
use crate::flags::{self, amount, named, one_of, positive};
use crate::run::Run;
use crate::summary::{Summary, count, counted, figure};

#[derive(clap::Args)]
pub struct Args {
    /// A table of clients, or a pmed, pmedcap or Lorena-Senne file; - for standard input
    file: PathBuf,
    /// How many sites to open [default: the file's]
    #[arg(short = 'p', value_name = "N", value_parser = positive)]
    count: Option<usize>,
    /// One capacity for every site
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    capacity: Option<f64>,
    #[command(flatten)]
    tables: TableFlags,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = named(Format::NAMES))]
    format: Option<Format>,
    /// Pick one from a file that holds several
    #[arg(long, value_name = "N", value_parser = positive)]
    instance: Option<usize>,
    /// The paper's searches run until a limit stops them
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    algorithm: Algorithm,
    /// The population of kopt-ga and best-ga [default: 100]
    #[arg(long, value_name = "N")]
    population: Option<usize>,
    /// Add the multipliers that prove the bound to the JSON; only without capacities
    #[arg(long)]
    certificate: bool,
    #[command(flatten)]
    search: flags::Search,
    #[command(flatten)]
    output: flags::Output,
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let name = args.algorithm.name();
    require_taker("--population", args.population.is_some(), name, &["kopt-ga", "best-ga"])?;
    let parameters = args.population.map_or_else(Parameters::default, |size| Parameters::default().population(size));
    let run = Run::begin(started, &args.search, &args.output, &[Some(&args.file), args.tables.sites.as_deref()])?;
    let mut request = Request::default();
    (request.format, request.tables, request.instance) = (args.format, args.tables.request()?, args.instance);
    (request.count, request.capacity) = (args.count, args.capacity);
    let input = formats::pmedian::read(&Source::open(&args.file)?, &request)?;
    let instance = &input.instance;

    let outcome = match args.algorithm.run(instance, &parameters, &run.start_solving(&input.notes)) {
        Err(Error::Infeasible(Infeasibility::ClientTooLarge { client, demand, capacity })) => {
            let client = input.clients.describe(client);
            return run.infeasible(
                "pmedian",
                name,
                format!("client {client} has a demand of {demand}, and the largest capacity is {capacity}"),
            );
        }
        Err(Error::Infeasible(reason)) => return run.infeasible("pmedian", name, reason),
        Err(error @ Error::Stopped) => return run.unknown("pmedian", name, error),
        result => result?,
    };

    let plan = input.name(outcome.solution().plan(), instance.service_costs());
    let mut report = Report::solved("pmedian", name, &outcome, plan);
    report.certificate = certificate(args.certificate, &plan, &run);
    let elapsed = run.elapsed();
    let summary = || {
        let loads = outcome.solution().loads(instance);
        let rows = served_by_site(&plan).into_iter().map(|it| {
            let capacity = instance.capacities().map(|capacities| format!(" of {}", figure(capacities[it.site])));
            let load = figure(loads[it.site]) + &capacity.unwrap_or_default();
            vec![input.sites.describe(it.site), count(it.clients), load, figure(it.farthest), figure(it.cost)]
        });
        let (open, sites) = (count(instance.count()), counted(instance.sites(), "site"));
        Summary::new(format!("Open {open} of {sites} for {}.", counted(instance.clients(), "client")))
            .fact("Cost", figure(outcome.objective()))
            .provenance(&outcome, name, elapsed, &input.notes)
            .table(&["site", "clients", "load", "farthest", "cost"], rows)
    };
    run.deliver(report, || plan.rows(), summary)
}
