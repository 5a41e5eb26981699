//! Reads a file in any format that tours have.

use solve_core::{Distances, Pair};

use super::contents::Contents;
use super::depots::{first_row_is_depot, with_depots};
use super::{Format, Request, cordeau, tables, tsplib_file};
use crate::by_road::needs_table;
use crate::message::{message, option};
use crate::notes::Notebook;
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
        Format::Matrix => read_matrix(source, request, notes),
    }
}

pub(super) fn read_contents(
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

fn read_matrix(
    source: &Source,
    request: &Request,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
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
