//! Tours: Cordeau's files, TSPLIB, CVRPLIB, and tables of customers and depots.

mod check;
mod columns;
mod contents;
mod cordeau;
mod depots;
mod directions;
mod input;
mod lines;
mod request;
mod rows;
mod rules;
mod tables;
mod tsplib_file;
mod visits;
mod written;

pub use check::check;
pub use input::Input;
pub use rccp_lagrange::{Minimise, Symmetrise};
pub use request::{Format, Request};
use solve_core::{Distances, Pair};
#[doc(hidden)]
pub use visits::{Visit, has_stop_times, visits};
pub use written::NamedTours;

use self::contents::Contents;
use self::depots::{first_row_is_depot, with_depots};
use self::directions::Directions;
use self::rules::Rules;
use crate::by_road::needs_table;
use crate::message::{message, option, setting};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::square::{self, Square};
use crate::{Error, Source, tsplib};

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
        _ if request.roads.is_some() => Err(source.error(needs_table())),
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
        Format::Cordeau => cordeau::read(source, request, notes),
        Format::Tsplib => tsplib_file::read(source, request, notes),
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
            let contents = Contents::new(distances, square.labels, vec![0]);
            with_depots(contents, request, notes)
        }
    }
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
    let rules = Rules::settle(&contents, request, &mut notes);
    let order = [&customers[..], &contents.depots].concat();
    let id = |node: usize| contents.nodes.id(order[node]);
    let build = |symmetrise| {
        rules
            .instance(symmetrise)
            .map_err(|error| explain(error, source, request, id))
    };
    let instance = build(request.symmetrise)?;
    let is_combined = matches!(request.symmetrise, Symmetrise::Mean | Symmetrise::Max);
    let may_differ = is_combined || instance.is_directed() || contents.distances.has_gaps();
    let directions = may_differ.then(|| Directions::of(&contents)).flatten();
    if let Some(directions) = &directions {
        directions.report(&contents.nodes, request, &mut notes);
    }
    let is_symmetrised = is_combined && directions.as_ref().is_some_and(Directions::differ);
    let directed = is_symmetrised.then(|| build(Symmetrise::KeepDirections));
    Ok(Input {
        instance,
        directed: directed.transpose()?,
        customers: contents.nodes.select(&customers),
        depots: contents
            .nodes
            .select(&contents.depots)
            .of_kind(contents.depot_kind),
        notes: notes.spelled(source.dialect.spelling),
        on_roads: contents
            .on_roads
            .as_ref()
            .map(|on_roads| on_roads.select(&order)),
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
