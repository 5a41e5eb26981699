use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;
use formats::Report;
use formats::tours::{Format, Input, Request};
use rccp_lagrange::{Algorithm, Error, Infeasibility, Instance, Parameters, Symmetrise};

use crate::answer::Answer;
use crate::flags::{Common, named, one_of, positive, role_and_header};
use crate::inputs::{Costs, columns};
use crate::pictures::tours::pictures;
use crate::run::{Failure, Run};
use crate::summary::{Summary, count, counted, figure, rounded};

const SYMMETRISERS: &[(&str, Symmetrise)] = &[("mean", Symmetrise::Mean), ("max", Symmetrise::Max)];

#[derive(clap::Args)]
pub struct Args {
    /// A table of customers, a square matrix, or a Cordeau or TSPLIB file; - for standard input
    file: PathBuf,
    /// A table of depots [default: the file's, or its first row]
    #[arg(long, value_name = "FILE")]
    depots: Option<PathBuf>,
    /// How many tours, from all depots together [default: the file's, or 1]
    #[arg(short = 'k', value_name = "N", value_parser = positive)]
    tours: Option<usize>,
    /// The fewest customers on a tour, from 1; raise it to even the tours out
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = positive)]
    min_stops: usize,
    /// Accept asymmetric costs, by combining their two directions
    #[arg(long, value_name = "HOW", value_parser = named(SYMMETRISERS))]
    symmetrise: Option<Symmetrise>,
    /// Name a column of the depots' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, requires = "depots")]
    site_column: Vec<(String, String)>,
    /// The sheet that holds the depots
    #[arg(long, value_name = "NAME", requires = "depots")]
    site_sheet: Option<String>,
    #[command(flatten)]
    costs: Costs,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = named(Format::NAMES))]
    format: Option<Format>,
    /// lagrangian runs until a limit stops it
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, |it| (it.name(), it.guarantee())))]
    algorithm: Algorithm,
    #[command(flatten)]
    pub(super) common: Common,
}

impl Args {
    pub(super) fn read(&self) -> Result<Input> {
        let mut request = Request::default();
        (request.format, request.costs) = (self.format, self.costs.open(&self.common.reading)?);
        request.depots = self
            .common
            .reading
            .open_other(self.depots.as_ref(), self.site_sheet.as_ref())?;
        (request.columns, request.depot_columns) =
            (self.common.reading.columns(), columns(&self.site_column));
        (request.tours, request.min_stops, request.symmetrise) = (
            self.tours,
            Some(self.min_stops),
            self.symmetrise.unwrap_or_default(),
        );
        Ok(formats::tours::read(
            &self.common.reading.open_single(&self.file)?,
            &request,
        )?)
    }
}

fn explain(reason: &Infeasibility, input: &Input) -> String {
    let Infeasibility::Stranded(customers) = reason else {
        return reason.to_string();
    };
    let needs = match input.instance.min_stops() {
        1 => "a way to a depot, or ways to two other customers",
        _ => "a way in and a way out, one of them to another customer",
    };
    format!(
        "a visit needs {needs}, and the costs list too few for {}",
        input.customers.describe_some(customers)
    )
}

/// Whether tours of one stop may remove this reason, where no other `--min-stops` would.
fn one_stop_could_help(reason: &Infeasibility, instance: &Instance) -> bool {
    let reaches_a_depot = |&customer: &usize| {
        (0..instance.depots()).any(|depot| {
            instance
                .distance(customer, instance.customers() + depot)
                .is_finite()
        })
    };
    match reason {
        Infeasibility::TooFewCustomers {
            tours, customers, ..
        } => tours <= customers && customers / 2 < *tours,
        // Each takes a tour of its own, and the other customers need one more.
        Infeasibility::Stranded(stranded) => {
            stranded.len() < instance.tours() && stranded.iter().all(reaches_a_depot)
        }
        Infeasibility::TooFewLegs(tours) => *tours > 1 && instance.min_stops() == 2,
        _ => false,
    }
}

fn failure(error: Error, input: &Input) -> Result<Failure> {
    Ok(match &error {
        Error::Infeasible(reason) if one_stop_could_help(reason, &input.instance) => {
            Failure::Infeasible(format!(
                "{}; --min-stops 1 allows tours of one stop",
                explain(reason, input)
            ))
        }
        Error::Infeasible(reason) => Failure::Infeasible(explain(reason, input)),
        Error::Stopped => Failure::Unknown(error.to_string()),
        _ => return Err(error.into()),
    })
}

pub fn run(args: &Args, started: Instant) -> Result<ExitCode> {
    let (name, paths) = (
        args.algorithm.name(),
        [
            Some(&*args.file),
            args.depots.as_deref(),
            args.costs.path.as_deref(),
        ],
    );
    let run = Run::begin(started, &args.common, &paths)?;
    let input = args.read()?;
    let instance = &input.instance;
    run.require_degrees_for_geojson(
        input.customers.is_geographic(),
        "the customers and depots have no lat and lon",
    )?;
    let outcome = match args.algorithm.run(
        instance,
        &Parameters::default(),
        &run.start_solving(&input.notes),
    ) {
        Ok(outcome) => outcome,
        Err(error) => return run.fail("tours", name, &failure(error, &input)?),
    };

    let (tours, elapsed) = (outcome.solution().tours(), run.elapsed());
    let summary = || {
        let unit = if args.costs.path.is_none() && input.customers.is_geographic() {
            " km"
        } else {
            ""
        };
        let rows = tours.iter().enumerate().map(|(number, tour)| {
            vec![
                count(number + 1),
                input.depots.describe(tour.depot()),
                count(tour.stops().len()),
                rounded(tour.length(instance)),
            ]
        });
        let longest = tours
            .iter()
            .map(|tour| tour.length(instance))
            .fold(0.0, f64::max);
        let mut summary = Summary::new(format!(
            "Visit {} in {}.",
            counted(instance.customers(), "customer"),
            counted(tours.len(), "tour")
        ))
        .fact("Length", figure(outcome.objective()) + unit)
        .key_figure("Total length", rounded(outcome.objective()) + unit)
        .key_figure("Longest tour", rounded(longest) + unit)
        .provenance(&outcome, name, elapsed, &input.notes)
        .table("Each tour", &["tour", "depot", "stops", "length"], rows);
        summary.table.words = 2;
        let even = instance.customers() / tours.len();
        match tours.iter().any(|tour| 4 * tour.stops().len() < even) {
            true => summary.fact(
                "Note",
                format!("some tours are tiny; --min-stops, up to {even}, evens them out"),
            ),
            false => summary,
        }
    };
    let named = input.name(outcome.solution());
    run.deliver(&Answer {
        report: run.stamp(Report::solved("tours", name, &outcome, named)),
        summary: &summary,
        rows: &|| named.rows(),
        shapes: Some(&|| named.shapes()),
        pictures: &|| pictures(&input, outcome.solution()),
    })
}
