//! From the files to an instance.

use cpmp_kopt::{Instance, ServiceCosts, Solution};

use super::contents::Contents;
use super::{Format, Request, graph, points};
use crate::location::{self, NamedPlan, Tables};
use crate::message::{message, option};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::square::{self, Square};
use crate::{Error, Labels, Notes, Source};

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
    if let Some(format) = request.format {
        return read_as(format, source, request);
    }
    let input = read_as(Format::detect(source), source, request);
    // Any other format comes before a matrix, since it may be square by chance.
    let is_alone = !request.sites.is_about_tables() && request.instance.is_none();
    if input.is_err() && is_alone && Square::is_in(source) {
        return read_matrix(source, request);
    }
    input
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
        instance: contents.into_instance(source, request)?,
        sites: labels.clone(),
        clients: labels,
        notes: Notes::default(),
    })
}

fn read_matrix(source: &Source, request: &Request) -> Result<Input, Error> {
    if request.sites.is_about_tables() {
        return Err(source.error(square::not_alone()));
    }
    let mut notes = Notebook::default();
    let square = Square::read(source, &mut notes)?;
    let size = square.size();
    let costs = if square.has_gaps() {
        let pairs = square
            .pairs()
            .map(|(client, site, cost)| (site, client, cost));
        ServiceCosts::from_pairs(size, size, pairs)
    } else {
        ServiceCosts::from_matrix(&square.rows)
    };
    let costs = costs.map_err(|error| source.error(error))?;
    let costs = request.sites.restrict(costs, &square.labels, source)?;
    notes.read("each row is a client of weight 1, and each column a site");
    if let Some(row) = square.far_from_itself() {
        let id = quoted(square.labels.id(row));
        notes.warn(format!(
            "{}: {id} is farther from itself than from any other; \
             if that is a placeholder, make the diagonal 0",
            source.name()
        ));
    }
    Ok(Input {
        instance: Contents::new(costs).into_instance(source, request)?,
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
        demands: tables.demands.take(),
        capacities,
        ..Contents::new(costs)
    };
    Ok(tables.finish(contents.into_instance(source, request)?))
}
