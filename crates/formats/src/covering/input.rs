//! From the files to an instance.

use site_cover::{Instance, Question};

use super::Request;
use crate::location::{self, Contents, Tables};
use crate::message::{message, option};
use crate::ufl::benchmarks::Capacities;
use crate::{Error, Notes, Source, cflp};

const NO_CAPACITIES: &str = "a site here serves all who are near it; cflp keeps to capacities";
const NO_PRICES: &str = "p sites open, whatever they cost; lscp counts opening costs";

/// An instance with the names of its sites and clients.
pub type Input = location::Input<Instance>;

/// Reads an instance.
///
/// # Errors
/// The first fault in the files. It is one if the question needs a radius or a number of sites, and
/// nothing gives it.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let files = cflp::Files {
        source,
        sites: &request.sites,
        instance: request.instance,
        capacities: Capacities::Skipped,
    };
    files
        .read(request.format, || read_tables(source, request))?
        .try_map(|contents, notes| build(contents, notes, source, request))
}

fn read_tables(source: &Source, request: &Request) -> Result<location::Input<Contents>, Error> {
    let mut tables = Tables::open(source, &request.sites)?;
    tables.warn_unused("capacity", NO_CAPACITIES);
    if request.question != Question::Lscp {
        tables.warn_unused("opening_cost", NO_PRICES);
    }
    tables.warn_of_demands();
    let costs = tables.read_costs()?;
    let contents = Contents {
        prices: tables.site_amounts("opening_cost", None)?,
        ..Contents::new(costs)
    };
    Ok(tables.finish(contents))
}

fn build(
    contents: Contents,
    notes: &mut Notes,
    source: &Source,
    request: &Request,
) -> Result<Instance, Error> {
    for warning in unused_data(&contents, request.question) {
        notes.warnings.push(format!("{}: {warning}", source.name()));
    }
    let radius = || {
        let advice = message!["say how far a site reaches, with ", option("radius")];
        request.radius.ok_or_else(|| source.error(advice))
    };
    let mut count = || contents.count_to_open(request.count, request.default_count, notes, source);
    let instance = match request.question {
        Question::Lscp => set_covering(contents, radius()?, notes),
        Question::Mclp => {
            let count = count()?;
            Instance::mclp(contents.costs, radius()?, count)
        }
        _ => {
            let count = count()?;
            Instance::pcenter(contents.costs, count)
        }
    };
    instance.map_err(|error| source.error(error))
}

/// A warning for each part of the contents that the objective does not depend on.
fn unused_data(contents: &Contents, question: Question) -> Vec<String> {
    let mut warnings = Vec::new();
    // Only a benchmark file has these. A table's columns were set aside before they were read.
    if contents.demands.is_some() {
        warnings.push("the demands and capacities are not used: each client has weight 1".into());
    }
    if contents.prices.is_some() && question != Question::Lscp {
        warnings.push(format!("the opening costs are not used: {NO_PRICES}"));
    }

    let weights = contents.costs.weights();
    if question != Question::Mclp && weights.iter().any(|&weight| weight != weights[0]) {
        warnings.push(
            "the weights only break ties, since every client must be reached; mclp counts them"
                .into(),
        );
    }
    warnings
}

fn set_covering(
    contents: Contents,
    radius: f64,
    notes: &mut Notes,
) -> Result<Instance, site_cover::Error> {
    if let Some(count) = contents.count {
        let reading = format!("the file's p of {count} is not used");
        notes.readings.push(reading);
    }
    match contents.prices {
        Some(prices) if prices.iter().any(|&price| price > 0.0) => {
            Instance::priced_lscp(contents.costs, radius, prices)
        }
        Some(_) => {
            let reading = "every opening cost is 0, so the sites are counted";
            notes.readings.push(reading.into());
            Instance::lscp(contents.costs, radius)
        }
        None => Instance::lscp(contents.costs, radius),
    }
}
