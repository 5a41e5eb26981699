//! From the files to an instance.

use cflp_lagrange::{Instance, Solution};

use super::{Files, Request};
use crate::location::{self, Contents, NamedAllocation, Service, Tables, Terms};
use crate::message::{Message, message, option};
use crate::ufl::benchmarks::Capacities;
use crate::{Error, Notes, Source};

/// An instance with the names of its sites and clients.
pub type Input = location::Input<Instance>;

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedAllocation<'a> {
        let instance = &self.instance;
        let service = Service::Shares(solution.shares(), instance.sourcing());
        let terms = Terms {
            prices: Some(instance.opening_costs()),
            demands: instance.demands(),
            capacities: Some(instance.capacities()),
        };
        self.name_allocation(solution.open(), service, instance.service_costs(), terms)
    }
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files. It is one if nothing gives capacities, or if nothing gives opening
/// costs and the number of sites is free.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let files = Files {
        source,
        sites: &request.sites,
        instance: request.instance,
        capacities: match request.capacity {
            Some(_) => Capacities::Skipped,
            None => Capacities::Read,
        },
    };
    files
        .read(request.format, || read_tables(source, request))?
        .try_map(|contents, notes| build(contents, notes, source, request))
}

fn read_tables(source: &Source, request: &Request) -> Result<location::Input<Contents>, Error> {
    let mut tables = Tables::open(source, &request.sites)?;
    tables.overrule("opening_cost", request.opening_cost);
    tables.overrule("capacity", request.capacity);
    let costs = tables.read_costs()?;
    let contents = Contents {
        prices: tables.site_amounts("opening_cost", request.opening_cost)?,
        capacities: tables.site_amounts("capacity", request.capacity)?,
        demands: tables.demands.take(),
        ..Contents::new(costs)
    };
    if contents.capacities.is_none() {
        let or = message![", or ", for_capacities()];
        return Err(tables.site_table().missing("capacity", or));
    }
    if lacks_prices(&contents, request) {
        let or = message![", or ", for_prices()];
        return Err(tables.site_table().missing("opening_cost", or));
    }
    Ok(tables.finish(contents))
}

/// What to do if the files have no capacities.
fn for_capacities() -> Message {
    message![
        "give one capacity for all with ",
        option("capacity"),
        "; without capacities, use ufl"
    ]
}

/// What to do if the files have no opening costs.
fn for_prices() -> Message {
    message![
        "give one cost for all with ",
        option("opening_cost"),
        ", or the number of sites with ",
        option("p")
    ]
}

/// Whether nothing would keep every site from opening.
fn lacks_prices(contents: &Contents, request: &Request) -> bool {
    let count = request.count.or(contents.count);
    contents.prices.is_none() && count.or(contents.decided_count()).is_none()
}

fn build(
    mut contents: Contents,
    notes: &mut Notes,
    source: &Source,
    request: &Request,
) -> Result<Instance, Error> {
    contents.overrule(request.opening_cost, request.capacity);
    let Some(capacities) = contents.capacities.take() else {
        return Err(source.error(message!["the file has no capacities; ", for_capacities()]));
    };
    if lacks_prices(&contents, request) {
        return Err(source.error(message!["the file has no opening costs; ", for_prices()]));
    }
    let count = request.count.or_else(|| own_count(&contents, notes));
    if contents.demands.is_none() {
        let reading = "each client's demand is its weight";
        notes.readings.push(reading.into());
    }
    let demands = contents.take_demands();
    let prices = contents.prices.unwrap_or_else(|| {
        let reading = "there are no opening costs, so each is 0";
        notes.readings.push(reading.into());
        vec![0.0; capacities.len()]
    });
    let instance = Instance::new(prices, capacities, demands, contents.costs)
        .map(|instance| instance.with_sourcing(request.sourcing))
        .and_then(|instance| match count {
            Some(count) => instance.with_count(count),
            None => Ok(instance),
        });
    instance.map_err(|error| source.error(error))
}

/// The p of a p-median file, unless opening costs or statuses settle how many sites open.
fn own_count(contents: &Contents, notes: &mut Notes) -> Option<usize> {
    let count = contents.count?;
    let is_used = contents.prices.is_none() && contents.decided_count().is_none();
    let verb = if is_used { "is used" } else { "is not used" };
    let reading = format!("the file's p of {count} {verb}");
    notes.readings.push(reading);
    is_used.then_some(count)
}
