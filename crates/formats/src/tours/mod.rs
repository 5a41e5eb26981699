//! Tours: Cordeau's files, TSPLIB, and tables of customers and depots.

mod check;
mod cordeau;
mod tables;
mod tsplib;
mod written;

pub use check::check;
use rccp_lagrange::{Instance, Metric, Point, Symmetrise};
pub use written::NamedTours;

use crate::message::{message, option, setting};
use crate::notes::Notebook;
use crate::square::{self, Square};
use crate::{Columns, CostFile, Error, Labels, Notes, Source};

/// The layout of a file of customers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table.
    Table,
    /// Cordeau's multi-depot files.
    Cordeau,
    /// TSPLIB, with coordinates or a matrix.
    Tsplib,
    /// A square matrix of costs, with or without ids.
    Matrix,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("table", Self::Table),
        ("cordeau", Self::Cordeau),
        ("tsplib", Self::Tsplib),
        ("matrix", Self::Matrix),
    ];

    fn detect(source: &Source) -> Self {
        if source
            .worded_lines()
            .take(100)
            .any(|words| words[0] == "DIMENSION" || words[0].starts_with("DIMENSION:"))
        {
            Self::Tsplib
        } else if source
            .worded_lines()
            .next()
            .is_some_and(|words| words.iter().all(|word| word.parse::<usize>().is_ok()))
        {
            Self::Cordeau
        } else {
            Self::Table
        }
    }
}

/// How to read a file of customers.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// A table of depots: with coordinates of their own, or with the ids of the file's rows.
    pub depots: Option<Source>,
    /// Distances or times, in place of those that a table's coordinates give.
    pub costs: Option<CostFile>,
    /// Headers for the customers' roles.
    pub columns: Columns,
    /// Headers for the depots' roles.
    pub depot_columns: Columns,
    /// The number of tours, in place of the file's or of 1.
    pub tours: Option<usize>,
    /// The fewest stops on a tour, in place of 2.
    pub min_stops: Option<usize>,
    /// What to make of an asymmetric matrix.
    pub symmetrise: Symmetrise,
}

/// An instance with the names of its parts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The instance.
    pub instance: Instance,
    /// The customers' ids.
    pub customers: Labels,
    /// The depots' ids.
    pub depots: Labels,
    /// How the files were read.
    pub notes: Notes,
}

enum Distances {
    Points(Metric, Vec<Point>),
    Matrix(Vec<Vec<f64>>),
    Pairs(Vec<(usize, usize, f64)>),
}

/// What the files say. The nodes are in the files' order.
struct Contents {
    distances: Distances,
    nodes: Labels,
    depots: Vec<usize>,
    /// Depots that are ruled out.
    closed: Vec<usize>,
    tours: usize,
}

fn read_as(
    format: Format,
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    match format {
        Format::Table => tables::read(source, request, notes),
        Format::Matrix if !request.is_for_one_file() => Err(source.error(square::not_alone())),
        _ if !request.is_for_one_file() => Err(source.error(message![
            "this is a benchmark file, and ",
            option("column"),
            " and ",
            option("costs"),
            " are for tables"
        ])),
        Format::Cordeau if request.depots.is_some() => Err(source.error(message![
            "this file has its own depots, so ",
            option("depots"),
            " cannot be used"
        ])),
        Format::Cordeau => cordeau::read(source),
        Format::Tsplib => tables::with_depots(
            tsplib::read(source, request.depots.is_some(), notes)?,
            request,
            notes,
        ),
        Format::Matrix => {
            let square = Square::read(source, notes)?;
            if request.depots.is_none() {
                notes.read(tables::first_row_is_depot(&square.labels));
            }
            let distances = if square.has_gaps() {
                Distances::Pairs(square.pairs().collect())
            } else {
                Distances::Matrix(square.rows)
            };
            let contents = Contents {
                distances,
                nodes: square.labels,
                depots: vec![0],
                closed: Vec::new(),
                tours: 1,
            };
            tables::with_depots(contents, request, notes)
        }
    }
}

impl Request {
    fn is_for_one_file(&self) -> bool {
        self.columns.is_empty() && self.costs.is_none()
    }
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let mut notes = Notebook::default();
    let mut contents = read_as(
        request.format.unwrap_or_else(|| Format::detect(source)),
        source,
        request,
        &mut notes,
    );
    if contents.is_err()
        && request.format.is_none()
        && request.is_for_one_file()
        && Square::is_in(source)
    {
        notes = Notebook::default();
        contents = read_as(Format::Matrix, source, request, &mut notes);
    }
    let Contents {
        distances,
        nodes,
        depots,
        closed,
        tours,
    } = contents?;
    let mut is_depot = vec![false; nodes.ids.len()];
    depots
        .iter()
        .chain(&closed)
        .for_each(|&depot| is_depot[depot] = true);
    let customers: Vec<usize> = (0..is_depot.len())
        .filter(|&node| !is_depot[node])
        .collect();
    let (order, tours) = (
        [&customers[..], &depots].concat(),
        request.tours.unwrap_or(tours),
    );
    let instance = match distances {
        Distances::Points(metric, points) => {
            let [customers, depots] =
                [&customers, &depots].map(|nodes| nodes.iter().map(|&node| points[node]).collect());
            Instance::from_points(metric, customers, depots, tours)
        }
        Distances::Matrix(rows) => {
            let reordered: Vec<Vec<f64>> = order
                .iter()
                .map(|&from| order.iter().map(|&to| rows[from][to]).collect())
                .collect();
            Instance::from_matrix(&reordered, depots.len(), tours, request.symmetrise)
        }
        Distances::Pairs(pairs) => {
            let mut numbers = vec![None; nodes.ids.len()];
            order
                .iter()
                .enumerate()
                .for_each(|(number, &node)| numbers[node] = Some(number));
            let pairs = pairs
                .into_iter()
                .filter_map(|(from, to, length)| Some((numbers[from]?, numbers[to]?, length)));
            Instance::from_pairs(order.len(), pairs, depots.len(), tours, request.symmetrise)
        }
    };
    let instance = instance
        .and_then(|instance| instance.with_min_stops(request.min_stops.unwrap_or(2)))
        .map_err(|error| match error {
            rccp_lagrange::Error::Asymmetric {
                from,
                to,
                there,
                back,
            } => {
                let [from, to] =
                    [from, to].map(|node| crate::quoting::quoted(nodes.id(order[node])));
                let cause = format!(
                    "the costs are asymmetric: from {from} to {to} is {there}, and back {back}"
                );
                request
                    .costs
                    .as_ref()
                    .map_or(source, |file| &file.source)
                    .error(cause)
                    .with_advice(message![
                        setting("symmetrise", "mean"),
                        " or max accepts them"
                    ])
            }
            error => source.error(error),
        })?;
    Ok(Input {
        instance,
        customers: nodes.select(&customers),
        depots: nodes.select(&depots),
        notes: notes.spelled(source.dialect.spelling),
    })
}
