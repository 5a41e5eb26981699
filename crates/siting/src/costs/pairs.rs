use crate::{Error, require_amount};

/// Distances for some pairs only: each client's sites, in ascending order.
#[derive(Clone, Debug)]
pub(crate) struct Pairs {
    starts: Vec<usize>,
    sites: Vec<u32>,
    pub distances: Vec<f64>,
}

impl Pairs {
    /// Of a repeated pair, the least distance counts.
    pub fn new(sites: usize, clients: usize, pairs: impl Iterator<Item = (usize, usize, f64)>) -> Result<Self, Error> {
        let checked = |(site, client, distance): (usize, usize, f64)| {
            if site >= sites || client >= clients {
                return Err(Error::UnknownPair { site, client });
            }
            require_amount(distance, || format!("the cost of client {client} at site {site}"))?;
            Ok((client as u32, site as u32, distance + 0.0))
        };
        let mut pairs = pairs.map(checked).collect::<Result<Vec<_>, _>>()?;
        pairs.sort_unstable_by_key(|&(client, site, distance)| (client, site, distance.to_bits()));
        pairs.dedup_by_key(|&mut (client, site, _)| (client, site));
        let starts = (0..=clients).map(|client| pairs.partition_point(|pair| (pair.0 as usize) < client)).collect();
        let (sites, distances) = pairs.into_iter().map(|(_, site, distance)| (site, distance)).unzip();
        Ok(Self { starts, sites, distances })
    }

    pub fn sites_of(&self, client: usize) -> &[u32] {
        &self.sites[self.starts[client]..self.starts[client + 1]]
    }

    pub fn distance(&self, site: usize, client: usize) -> f64 {
        let place = self.sites_of(client).binary_search(&(site as u32));
        place.map_or(f64::INFINITY, |place| self.distances[self.starts[client] + place])
    }
}
