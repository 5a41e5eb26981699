use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;
use formats::tours::{Format, Request};
use formats::{Report, Source};
use rccp_lagrange::{Algorithm, Error, Parameters, Symmetrise};

use crate::flags::{self, named, one_of, positive, role_and_header};
use crate::run::Run;
use crate::summary::{Summary, count, counted, figure};

const SYMMETRISERS: &[(&str, Symmetrise)] = &[("mean", Symmetrise::Mean), ("max", Symmetrise::Max)];

#[derive(clap::Args)]
pub struct Args {
    /// A table of customers, or a Cordeau or TSPLIB file; - for standard input
    file: PathBuf,
    /// A table of depots [default: the file's, or its first row]
    #[arg(long, value_name = "FILE")]
    depots: Option<PathBuf>,
    /// How many tours, from all depots together [default: the file's, or 1]
    #[arg(short = 'k', value_name = "N", value_parser = positive)]
    tours: Option<usize>,
    /// The fewest customers on a tour; raise it to even the tours out
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = min_stops)]
    min_stops: usize,
    /// Accept an asymmetric matrix, by combining its two directions
    #[arg(long, value_name = "HOW", value_parser = named(SYMMETRISERS))]
    symmetrise: Option<Symmetrise>,
    /// Name a column of FILE, as in lat=Y; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header)]
    column: Vec<(String, String)>,
    /// Name a column of the depots' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, requires = "depots")]
    site_column: Vec<(String, String)>,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = named(Format::NAMES))]
    format: Option<Format>,
    /// lagrangian runs until a limit stops it
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    algorithm: Algorithm,
    #[command(flatten)]
    search: flags::Search,
    #[command(flatten)]
    output: flags::Output,
}

fn min_stops(text: &str) -> Result<usize, String> {
    text.parse().ok().filter(|&stops| stops >= 2).ok_or("expected 2 or more, which the bounds assume".into())
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let name = args.algorithm.name();
    let run = Run::begin(started, &args.search, &args.output, &[Some(&args.file), args.depots.as_deref()])?;
    let mut request = Request::default();
    (request.format, request.depots) = (args.format, args.depots.as_deref().map(Source::open).transpose()?);
    (request.columns, request.depot_columns) =
        (args.column.iter().cloned().collect(), args.site_column.iter().cloned().collect());
    (request.tours, request.min_stops, request.symmetrise) =
        (args.tours, Some(args.min_stops), args.symmetrise.unwrap_or_default());
    let input = formats::tours::read(&Source::open(&args.file)?, &request)?;
    let instance = &input.instance;

    let outcome = match args.algorithm.run(instance, &Parameters::default(), &run.start_solving(&input.notes)) {
        Err(error @ Error::Infeasible { .. }) => return run.infeasible("tours", name, error),
        result => result?,
    };

    let (tours, elapsed) = (input.name(outcome.solution()), run.elapsed());
    let summary = || {
        let mut longest_first: Vec<_> = outcome.solution().tours().iter().collect();
        longest_first.sort_by_key(|tour| std::cmp::Reverse(tour.stops().len()));
        let is_lopsided = instance.tours() > 1
            && longest_first
                .last()
                .is_some_and(|tour| 4 * tour.stops().len() * instance.tours() < instance.customers());
        let rows = longest_first.iter().map(|tour| {
            vec![input.depots.describe(tour.depot()), count(tour.stops().len()), figure(tour.length(instance))]
        });
        let headline =
            format!("Visit {} in {}.", counted(instance.customers(), "customer"), counted(instance.tours(), "tour"));
        let summary = Summary::new(headline).fact("Length", figure(outcome.objective())).provenance(
            &outcome,
            name,
            elapsed,
            &input.notes,
        );
        let hint = || {
            format!(
                "some tours are tiny; --min-stops, up to {}, evens them out",
                instance.customers() / instance.tours()
            )
        };
        if is_lopsided { summary.fact("Note", hint()) } else { summary }.table(&["depot", "stops", "length"], rows)
    };
    run.deliver(Report::solved("tours", name, &outcome, tours), || tours.rows(), summary)
}
