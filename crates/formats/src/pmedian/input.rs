//! From the files to an instance.

use cpmp_kopt::{Instance, Solution};

use super::{Format, Request, files, graph, points};
use crate::location::{self, Contents, NamedPlan, SiteRequest, Tables, Terms};
use crate::tsplib::refuse_rounding;
use crate::{Error, Notes, Source};

/// An instance with the names of its sites and clients.
pub type Input = location::Input<Instance>;

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedPlan<'a> {
        let terms = Terms {
            prices: None,
            demands: self.instance.demands(),
            capacities: self.instance.capacities(),
        };
        self.name_plan(solution.plan(), self.instance.service_costs(), terms)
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
    if input.is_err() && files::may_be_matrix(source, &request.sites, request.instance) {
        return read_as(Format::Matrix, source, request);
    }
    input
}

fn read_as(format: Format, source: &Source, request: &Request) -> Result<Input, Error> {
    let tables = || read_tables(source, request);
    read_contents(format, source, &request.sites, request.instance, tables)?
        .try_map(|contents, notes| build(contents, notes, source, request))
}

/// Reads a file in this format. Each problem reads `tables` in its own way.
pub(crate) fn read_contents(
    format: Format,
    source: &Source,
    sites: &SiteRequest,
    instance: Option<usize>,
    tables: impl FnOnce() -> Result<location::Input<Contents>, Error>,
) -> Result<location::Input<Contents>, Error> {
    if format != Format::Pmedcap {
        files::require_first(instance, source)?;
    }
    if format != Format::Tsplib {
        refuse_rounding(sites.rounding, source)?;
    }
    let contents = match format {
        Format::Table => return tables(),
        Format::Matrix => return files::matrix(source, sites),
        Format::Tsplib => return location::read_tsplib(source, sites),
        Format::Pmed => graph::pmed(source),
        Format::Pmedcap => points::pmedcap(source, instance),
        Format::LorenaSenne => points::lorena_senne(source),
    }?;
    files::numbered(contents, source, sites)
}

fn read_tables(source: &Source, request: &Request) -> Result<location::Input<Contents>, Error> {
    let mut tables = Tables::open(source, &request.sites)?;
    tables.warn_unused(
        "opening_cost",
        "the p-median has no opening costs; cflp counts them with capacities, and ufl without",
    );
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
    Ok(tables.finish(contents))
}

fn build(
    mut contents: Contents,
    notes: &mut Notes,
    source: &Source,
    request: &Request,
) -> Result<Instance, Error> {
    let count = contents.count_to_open(request.count, request.default_count, notes, source)?;
    contents.overrule(None, request.capacity);
    let demands = contents.take_demands();
    let capacities = contents.capacities;
    let instance = Instance::new(contents.costs, count).and_then(|instance| match capacities {
        Some(capacities) => instance.with_capacities(demands, capacities),
        None => Ok(instance),
    });
    instance.map_err(|error| source.error(error))
}
