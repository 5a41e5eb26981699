use crate::Near;

/// Clients' lists turned round: for each site, the clients that list it and their costs there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    /// Where each site's pairs begin, and where the last one's end.
    starts: Vec<usize>,
    clients: Vec<u32>,
    costs: Vec<f64>,
}

impl Columns {
    pub(crate) fn new<'a>(sites: usize, rows: impl Iterator<Item = &'a [Near]> + Clone) -> Self {
        let mut starts = vec![0; sites + 1];
        for near in rows.clone().flatten() {
            starts[near.site as usize + 1] += 1;
        }
        for site in 0..sites {
            starts[site + 1] += starts[site];
        }
        let mut clients = vec![0; starts[sites]];
        let mut costs = vec![0.0; starts[sites]];
        let mut next = starts.clone();
        for (client, row) in rows.enumerate() {
            for near in row {
                let at = &mut next[near.site as usize];
                clients[*at] = client as u32;
                costs[*at] = near.cost;
                *at += 1;
            }
        }
        Self {
            starts,
            clients,
            costs,
        }
    }

    /// The number of pairs.
    pub fn entries(&self) -> usize {
        self.clients.len()
    }

    /// The clients that list a site.
    #[inline]
    pub(crate) fn clients(&self, site: usize) -> &[u32] {
        &self.clients[self.starts[site]..self.starts[site + 1]]
    }

    /// Their costs there, in the same order.
    #[inline]
    pub(crate) fn costs(&self, site: usize) -> &[f64] {
        &self.costs[self.starts[site]..self.starts[site + 1]]
    }

    /// A site's clients with their costs.
    #[inline]
    pub fn of(&self, site: usize) -> impl Iterator<Item = (usize, f64)> {
        let pairs = self.clients(site).iter().zip(self.costs(site));
        pairs.map(|(&client, &cost)| (client as usize, cost))
    }
}
