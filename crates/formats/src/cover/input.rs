//! From the files to an instance.

use flow_cover::Instance;

use super::both_ways::{self, BothWays};
use super::links::{self, Edge};
use super::nodes::{Nodes, UnknownEnd};
use super::request::{Format, Request};
use crate::message::message;
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::table::Table;
use crate::{Error, Labels, Notes, Source};

/// An instance with the names of its nodes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The instance.
    pub instance: Instance,
    /// The nodes' ids.
    pub nodes: Labels,
    /// How the files were read.
    pub notes: Notes,
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let format = request.format.unwrap_or_else(|| Format::detect(source));
    let mut notes = Notebook::default();
    let table = match format {
        Format::Table => Some(links::open_table(source, &request.columns)?),
        Format::Tntp => None,
    };
    let links = match &table {
        Some(table) => links::from_table(table, &mut notes)?,
        None => links::from_tntp(source, &mut notes)?,
    };
    let nodes = match &request.nodes {
        Some(file) => Nodes::read(file, source, request, &mut notes)?,
        None if request.with_costs => {
            let cause = "the cheapest sources need a table of nodes with a cost column";
            return Err(source.error(cause));
        }
        None => {
            let mut nodes = Nodes::named_by(&links, request.demand, source, &mut notes);
            nodes.labels.kind = table.as_ref().and_then(links::id_kind);
            nodes
        }
    };
    let edges = nodes
        .edges(&links)
        .map_err(|end| unlisted(&end, &nodes, source, table.as_ref(), request))?;
    if edges.len() < links.len() {
        let dropped = links.len() - edges.len();
        notes.warn(format!(
            "{}: {dropped} of {} links left out with their nodes",
            source.name(),
            links.len()
        ));
    }
    if request.both_ways.is_none() {
        note_mirrored(&edges, format, source, &mut notes);
    }
    let edges = if request.both_ways == Some(BothWays::Once) {
        both_ways::once(&edges)
    } else {
        edges
    };

    let edges = edges
        .into_iter()
        .map(|edge| (edge.from, edge.to, edge.capacity));
    let mut instance = Instance::new(nodes.demands, edges).map_err(|error| source.error(error))?;
    if let Some(costs) = nodes.costs {
        instance = instance
            .with_costs(costs)
            .map_err(|error| source.error(error))?;
    }
    Ok(Input {
        instance,
        nodes: nodes.labels,
        notes: notes.spelled(source.dialect.spelling),
    })
}

/// The error for a link's end that is no node. `table` is that of the links, unless they are in TNTP.
fn unlisted(
    end: &UnknownEnd<'_>,
    nodes: &Nodes,
    source: &Source,
    table: Option<&Table<'_>>,
    request: &Request,
) -> Error {
    let file = request.nodes.as_ref().map_or("", Source::name);
    let cause = format!(
        "the link names node {}, which {file} does not list{}",
        quoted(end.id),
        nodes.labels.near_miss(end.id)
    );
    match table {
        Some(table) => table.grid.error_in_row(end.link, cause),
        None => source.error_at(source.line_holding(end.id), cause),
    }
}

fn note_mirrored(edges: &[Edge], format: Format, source: &Source, notes: &mut Notebook) {
    if !both_ways::mostly_mirrored(edges) {
        return;
    }
    let fact = message![source.name(), ": ", both_ways::mirrored_advice()];
    match format {
        // A TNTP file lists each direction by its definition, with the capacity of that direction.
        Format::Tntp => notes.read(fact),
        Format::Table => notes.warn(fact),
    }
}
