use crate::words::Words;
use crate::{Error, Source};

pub(super) struct Costs {
    /// The opening cost of each site.
    pub prices: Vec<f64>,
    /// A row of service costs for each client.
    pub rows: Vec<Vec<f64>>,
}

pub(super) fn or_library(source: &Source) -> Result<Costs, Error> {
    let mut words = Words::new(source);
    let sites = words.count("the number of sites")?;
    let clients = words.count("the number of clients")?;
    let mut prices = Vec::new();
    let mut rows = Vec::new();
    for site in 1..=sites {
        // Capacities are ignored, and some files have the word "capacity" in their place.
        words.word(format_args!("the capacity of site {site} of {sites}"))?;
        prices.push(words.amount(format_args!("the opening cost of site {site}"))?);
    }
    for client in 1..=clients {
        // The costs are already multiplied by the demand.
        words.amount(format_args!("the demand of client {client} of {clients}"))?;
        let row = (1..=sites)
            .map(|site| words.amount(format_args!("the cost of client {client} at site {site}")));
        rows.push(row.collect::<Result<_, _>>()?);
    }
    words.finish()?;
    Ok(Costs { prices, rows })
}

pub(super) fn ufllib(source: &Source) -> Result<Costs, Error> {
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
    Ok(Costs { prices, rows })
}
