//! From the files to an instance.

use ufl_approx::{Instance, Solution};

use super::benchmarks::{self, Capacities};
use super::{Format, Request};
use crate::location::{self, NamedPlan, Tables, Terms};
use crate::message::{message, option};
use crate::{Error, Source, tsplib};

/// An instance with the names of its sites and clients.
pub type Input = location::Input<Instance>;

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedPlan<'a> {
        let costs = self.instance.service_costs();
        let terms = Terms {
            prices: Some(self.instance.opening_costs()),
            demands: costs.weights(),
            capacities: None,
        };
        self.name_plan(solution.plan(), costs, terms)
    }
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let format = request.format.unwrap_or_else(|| Format::detect(source));
    if format != Format::Tsplib {
        tsplib::refuse_rounding(request.sites.rounding, source)?;
    }
    let input = match format {
        Format::Tsplib => location::read_tsplib(source, &request.sites),
        Format::Table => return read_tables(source, request),
        Format::OrLibrary => benchmarks::or_library(source, &request.sites, Capacities::Skipped),
        Format::UflLib => benchmarks::ufllib(source, &request.sites),
    };
    input?.try_map(|mut contents, _| {
        contents.overrule(request.opening_cost, None);
        let Some(prices) = contents.prices else {
            return Err(source.error(message![
                "the file has no opening costs; give one cost for all with ",
                option("opening_cost")
            ]));
        };
        Instance::new(prices, contents.costs).map_err(|error| source.error(error))
    })
}

fn read_tables(source: &Source, request: &Request) -> Result<Input, Error> {
    let mut tables = Tables::open(source, &request.sites)?;
    tables.warn_unused("capacity", "ufl has no capacities; cflp keeps to them");
    tables.warn_of_demands();
    tables.overrule("opening_cost", request.opening_cost);
    let costs = tables.read_costs()?;
    let Some(prices) = tables.site_amounts("opening_cost", request.opening_cost)? else {
        let or = message![", or give one cost for all with ", option("opening_cost")];
        return Err(tables.site_table().missing("opening_cost", or));
    };
    let instance = Instance::new(prices, costs).map_err(|error| source.error(error))?;
    Ok(tables.finish(instance))
}
