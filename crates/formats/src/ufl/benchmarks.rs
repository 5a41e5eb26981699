//! OR-Library's `cap` files and UflLib's, which list every cost.

use siting::ServiceCosts;

use crate::location::{Contents, Input, SiteRequest};
use crate::message::{message, option};
use crate::words::Words;
use crate::{Error, Labels, Notes, Source};

/// Some of OR-Library's files have this word in place of each capacity.
const PLACEHOLDER: &str = "capacity";

/// What becomes of the capacities in a `cap` file.
#[derive(Clone, Copy)]
pub(crate) enum Capacities {
    Read,
    /// Any word may stand in their place.
    Skipped,
}

pub(crate) fn or_library(
    source: &Source,
    request: &SiteRequest,
    wanted: Capacities,
) -> Result<Input<Contents>, Error> {
    request.require_no_tables(source)?;
    let mut words = Words::new(source);
    let sites = words.count("the number of sites")?;
    let clients = words.count("the number of clients")?;
    let mut capacities = Vec::new();
    let mut prices = Vec::new();
    for site in 1..=sites {
        let what = format!("the capacity of site {site} of {sites}");
        match wanted {
            Capacities::Read => capacities.push(capacity(&mut words, &what)?),
            Capacities::Skipped => _ = words.word(what)?,
        }
        prices.push(words.amount(format_args!("the opening cost of site {site}"))?);
    }
    let mut demands = Vec::new();
    let mut rows = Vec::new();
    for client in 1..=clients {
        // The costs are already multiplied by the demand.
        demands.push(words.amount(format_args!("the demand of client {client} of {clients}"))?);
        let row = (1..=sites)
            .map(|site| words.amount(format_args!("the cost of client {client} at site {site}")));
        rows.push(row.collect::<Result<_, _>>()?);
    }
    words.finish()?;
    let mut input = numbered(prices, rows, source, request)?;
    input.instance.demands = Some(demands);
    // Some files for the problem without capacities have 0 for each.
    let has_capacities = capacities.iter().any(|&capacity| capacity > 0.0);
    input.instance.capacities = has_capacities.then_some(capacities);
    Ok(input)
}

fn capacity(words: &mut Words<'_>, what: &str) -> Result<f64, Error> {
    let is_placeholder = words.peek() == Some(PLACEHOLDER);
    words.amount(what).map_err(|error| {
        if !is_placeholder {
            return error;
        }
        words.error(message![
            format!("the word \"{PLACEHOLDER}\" stands for {what}; give the number with "),
            option("capacity")
        ])
    })
}

pub(crate) fn ufllib(source: &Source, request: &SiteRequest) -> Result<Input<Contents>, Error> {
    request.require_no_tables(source)?;
    let mut words = Words::new(source);
    words.word("the title")?;
    words.line();
    let sites = words.count("the number of sites")?;
    let clients = words.count("the number of clients")?;
    words.amount("the header's last number")?;
    let mut prices = Vec::new();
    let mut rows = Vec::<Vec<f64>>::new();
    for site in 1..=sites {
        words.amount(format_args!("the number of site {site} of {sites}"))?;
        prices.push(words.amount(format_args!("the opening cost of site {site}"))?);
        for client in 1..=clients {
            let cost = words.amount(format_args!("the cost of client {client} at site {site}"))?;
            match rows.get_mut(client - 1) {
                Some(row) => row.push(cost),
                None => rows.push(vec![cost]),
            }
        }
    }
    words.finish()?;
    numbered(prices, rows, source, request)
}

/// `rows` has the service costs of each client.
fn numbered(
    prices: Vec<f64>,
    rows: Vec<Vec<f64>>,
    source: &Source,
    request: &SiteRequest,
) -> Result<Input<Contents>, Error> {
    let sites = Labels::numbered(prices.len());
    let clients = Labels::numbered(rows.len());
    let costs = ServiceCosts::from_matrix(rows).map_err(|error| source.error(error))?;
    let contents = Contents {
        prices: Some(prices),
        ..Contents::new(request.restrict(costs, &sites, source)?)
    };
    Ok(Input {
        instance: contents,
        sites,
        clients,
        notes: Notes::default(),
        on_roads: None,
    })
}
