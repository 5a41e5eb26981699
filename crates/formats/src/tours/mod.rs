//! Tours: Cordeau's files, TSPLIB, and tables of customers and depots.

mod check;
mod contents;
mod cordeau;
mod depots;
mod input;
mod request;
mod tables;
mod written;

pub use check::check;
pub use input::Input;
use rccp_lagrange::Instance;
pub use request::{Format, Request};
use solve_core::{Distances, Pair};
pub use written::NamedTours;

use self::contents::Contents;
use self::depots::{first_row_is_depot, with_depots};
use crate::message::{message, option, setting};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::square::{self, Square};
use crate::{Error, Source, tsplib};

/// The fewest stops on a tour, unless the request says otherwise.
const DEFAULT_MIN_STOPS: usize = 2;

fn read_as(
    format: Format,
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    if format != Format::Tsplib {
        tsplib::refuse_rounding(request.rounding, source)?;
    }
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
        Format::Tsplib => {
            let contents = read_tsplib(source, request, notes)?;
            with_depots(contents, request, notes)
        }
        Format::Matrix => {
            let square = Square::read(source, notes)?;
            if request.depots.is_none() {
                notes.read(first_row_is_depot(&square.labels));
            }
            let nodes = square.size();
            let distances = if square.has_gaps() {
                let pairs = square
                    .pairs()
                    .map(|(from, to, cost)| Pair::new(from, to, cost));
                Distances::from_pairs(nodes, nodes, pairs.collect())
            } else {
                Distances::from_matrix(nodes, nodes, square.rows.concat())
            };
            let contents = Contents {
                distances,
                nodes: square.labels,
                depots: vec![0],
                closed: Vec::new(),
                tours: 1,
            };
            with_depots(contents, request, notes)
        }
    }
}

fn read_tsplib(
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let overruled = message![option("depots"), " overrules it"];
    let no_depots = request.depots.is_some().then_some(overruled);
    let file = tsplib::read(source, request.rounding, no_depots, notes)?;
    if request.depots.is_none() {
        let which = file.nodes.describe_some(&file.depots);
        notes.read(format!("{}: tours start at node {which}", source.name()));
    }
    Ok(Contents {
        distances: file.distances,
        nodes: file.nodes,
        depots: file.depots,
        closed: Vec::new(),
        tours: 1,
    })
}

fn read_contents(
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    if let Some(format) = request.format {
        return read_as(format, source, request, notes);
    }
    let contents = read_as(Format::detect(source), source, request, notes);
    // Any other format comes before a matrix, since it may be square by chance.
    if contents.is_err() && request.is_for_one_file() && Square::is_in(source) {
        *notes = Notebook::default();
        return read_as(Format::Matrix, source, request, notes);
    }
    contents
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let mut notes = Notebook::default();
    let contents = read_contents(source, request, &mut notes)?;
    let customers = contents.customers();
    let Contents {
        distances,
        nodes,
        depots,
        tours,
        ..
    } = contents;
    let order = [&customers[..], &depots].concat();
    let tours = request.tours.unwrap_or(tours);
    let instance =
        Instance::from_distances(&distances, &customers, &depots, tours, request.symmetrise);
    let instance = instance
        .and_then(|instance| {
            instance.with_min_stops(request.min_stops.unwrap_or(DEFAULT_MIN_STOPS))
        })
        .map_err(|error| explain(error, source, request, |node| nodes.id(order[node])))?;
    Ok(Input {
        instance,
        customers: nodes.select(&customers),
        depots: nodes.select(&depots),
        notes: notes.spelled(source.dialect.spelling),
    })
}

/// Why the files are no instance. `id` gives the id of an instance's node.
fn explain<'a>(
    error: rccp_lagrange::Error,
    source: &Source,
    request: &Request,
    id: impl Fn(usize) -> &'a str,
) -> Error {
    let rccp_lagrange::Error::Asymmetric {
        from,
        to,
        there,
        back,
    } = error
    else {
        return source.error(error);
    };
    let from = quoted(id(from));
    let to = quoted(id(to));
    let cause =
        format!("the costs are asymmetric: from {from} to {to} is {there}, and back {back}");
    let advice = message![setting("symmetrise", "mean"), " or max accepts them"];
    let file = request.costs.as_ref().map_or(source, |file| &file.source);
    file.error(cause).with_advice(advice)
}
