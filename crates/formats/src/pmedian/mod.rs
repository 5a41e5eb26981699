//! The p-median: OR-Library's `pmed` and `pmedcap`, Lorena and Senne's files, and tables.

mod graph;
mod points;

use cpmp_kopt::{Fault, Instance, Point, ServiceCosts, Solution};
use siting::Rule;

use crate::location::{self, NamedPlan, SiteRequest, Tables};
use crate::message::{message, option};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::square::{self, Square};
use crate::{Error, Labels, Notes, Saved, Source, Verdict};

/// The layout of a p-median file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table of clients.
    Table,
    /// OR-Library's graphs.
    Pmed,
    /// OR-Library's capacitated points, one instance or several.
    Pmedcap,
    /// Lorena and Senne's capacitated points.
    LorenaSenne,
    /// A square matrix of costs, with or without ids. Its rows are the clients.
    Matrix,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("table", Self::Table),
        ("pmed", Self::Pmed),
        ("pmedcap", Self::Pmedcap),
        ("lorena-senne", Self::LorenaSenne),
        ("matrix", Self::Matrix),
    ];

    fn detect(source: &Source) -> Self {
        let numbers = |words: Vec<&str>| {
            if words.iter().all(|word| word.parse::<f64>().is_ok()) {
                words.len()
            } else {
                0
            }
        };
        match source
            .worded_lines()
            .take(2)
            .map(numbers)
            .collect::<Vec<_>>()[..]
        {
            [3, ..] => Self::Pmed,
            [1, 2] | [2, 3] => Self::Pmedcap,
            [2, ..] => Self::LorenaSenne,
            _ => Self::Table,
        }
    }
}

/// How to read a p-median file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// The sites, their costs, and what limits their use.
    pub sites: SiteRequest,
    /// The number of sites to open, in place of the file's.
    pub count: Option<usize>,
    /// The number of sites to open, if neither `count` nor the file gives one.
    pub default_count: Option<usize>,
    /// One capacity for all sites, in place of the file's.
    pub capacity: Option<f64>,
    /// Which instance to take, counted from 1, from a file that holds several.
    pub instance: Option<usize>,
}

/// What a file says, before the request overrules any of it.
struct Contents {
    costs: ServiceCosts,
    points: Vec<Point>,
    count: Option<usize>,
    demands: Option<Vec<f64>>,
    capacities: Option<Vec<f64>>,
}

/// An instance with the names of its sites and clients.
pub type Input = location::Input<Instance>;

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedPlan<'a> {
        self.name_plan(solution.plan(), self.instance.service_costs())
    }
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    match request.format {
        Some(format) => read_as(format, source, request),
        None => read_as(Format::detect(source), source, request).or_else(|error| {
            let is_alone =
                request.sites.require_no_tables(source).is_ok() && request.instance.is_none();
            if is_alone && Square::is_in(source) {
                read_matrix(source, request)
            } else {
                Err(error)
            }
        }),
    }
}

fn read_as(format: Format, source: &Source, request: &Request) -> Result<Input, Error> {
    if format != Format::Pmedcap && request.instance.is_some_and(|number| number != 1) {
        return Err(source.error(message![
            "this file holds one instance, so ",
            option("instance"),
            " can only be 1"
        ]));
    }
    let mut contents = match format {
        Format::Table => return read_tables(source, request),
        Format::Matrix => return read_matrix(source, request),
        Format::Pmed => graph::pmed(source),
        Format::Pmedcap => points::pmedcap(source, request.instance),
        Format::LorenaSenne => points::lorena_senne(source),
    }?;
    request.sites.require_no_tables(source)?;
    let labels = Labels::numbered(contents.costs.sites()).on_plane(&contents.points);
    contents.costs = request.sites.restrict(contents.costs, &labels, source)?;
    Ok(Input {
        instance: build(contents, source, request)?,
        sites: labels.clone(),
        clients: labels,
        notes: Notes::default(),
    })
}

fn read_matrix(source: &Source, request: &Request) -> Result<Input, Error> {
    if request.sites.require_no_tables(source).is_err() {
        return Err(source.error(square::not_alone()));
    }
    let mut notes = Notebook::default();
    let square = Square::read(source, &mut notes)?;
    let size = square.size();
    let costs = if square.has_gaps() {
        ServiceCosts::from_pairs(
            size,
            size,
            square
                .pairs()
                .map(|(client, site, cost)| (site, client, cost)),
        )
    } else {
        ServiceCosts::from_matrix(&square.rows)
    };
    let costs = request.sites.restrict(
        costs.map_err(|error| source.error(error))?,
        &square.labels,
        source,
    )?;
    notes.read("each row is a client of weight 1, and each column a site");
    if let Some(row) = square.far_from_itself() {
        let id = quoted(square.labels.id(row));
        notes.warn(format!(
            "{}: {id} is farther from itself than from any other; if that is a placeholder, make the diagonal 0",
            source.name()
        ));
    }
    let contents = Contents {
        costs,
        points: Vec::new(),
        count: None,
        demands: None,
        capacities: None,
    };
    Ok(Input {
        instance: build(contents, source, request)?,
        sites: square.labels.clone(),
        clients: square.labels,
        notes: notes.spelled(source.dialect.spelling),
    })
}

fn read_tables(source: &Source, request: &Request) -> Result<Input, Error> {
    let mut tables = Tables::open(source, &request.sites)?;
    tables.warn_unused("opening_cost", "the p-median has no opening costs");
    tables.overrule("capacity", request.capacity);
    if request.capacity.is_none() && !tables.site_table().has("capacity") {
        tables.warn_of_demands();
    }
    let costs = tables.read_costs()?;
    let capacities = tables.site_amounts("capacity", request.capacity)?;
    // The costs may have shown that the rows with the capacities are not the sites.
    if capacities.is_none() {
        tables.warn_of_demands();
    }
    let contents = Contents {
        costs,
        points: Vec::new(),
        count: None,
        demands: tables.demands.take(),
        capacities,
    };
    Ok(tables.finish(build(contents, source, request)?))
}

fn build(
    Contents {
        costs,
        count,
        demands,
        capacities,
        ..
    }: Contents,
    source: &Source,
    request: &Request,
) -> Result<Instance, Error> {
    let count = request
        .count
        .or(count)
        .or(request.default_count)
        .ok_or_else(|| {
            source.error(message![
                "the file does not say how many sites to open; give that with ",
                option("p")
            ])
        })?;
    let capacities = request
        .capacity
        .map(|capacity| vec![capacity; costs.sites()])
        .or(capacities);
    let demands = demands.unwrap_or_else(|| costs.weights().to_vec());
    let instance = Instance::new(costs, count).and_then(|instance| match capacities {
        Some(capacities) => instance.with_capacities(demands, capacities),
        None => Ok(instance),
    });
    instance.map_err(|error| source.error(error))
}

/// Recomputes a saved plan from the input, and verifies its certificate.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let (instance, costs, mut verdict) = (
        &input.instance,
        input.instance.service_costs(),
        Verdict::default(),
    );
    let plan = input.saved_plan(saved, costs, &mut verdict)?;
    let faults = Solution::new(plan.open().to_vec(), plan.assignment().to_vec()).faults(instance);
    verdict
        .faults
        .extend(faults.into_iter().map(|fault| match fault {
            Fault::Plan(fault) => input.describe_fault(&fault, costs),
            Fault::Overloaded {
                site,
                load,
                capacity,
            } => {
                format!(
                    "site {} has a load of {load}, and a capacity of {capacity}",
                    input.sites.describe(site)
                )
            }
            other => other.to_string(),
        }));
    input.appraise(
        saved,
        &plan,
        costs,
        Rule::Count(instance.count()),
        &mut verdict,
    );
    Ok(verdict.conclude(saved))
}
