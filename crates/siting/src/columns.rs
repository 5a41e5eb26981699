use std::ops::Range;

use rayon::prelude::*;

use crate::Near;

/// With fewer clients, one thread is done before a second has woken.
const PARALLEL_CLIENTS: usize = 4000;
/// Each block counts every site, and more threads would only wait for memory.
const MOST_THREADS: usize = 8;
/// With more blocks, a thread reads fewer lists that have none of its sites.
const BLOCKS_PER_THREAD: usize = 4;

/// Clients' lists turned round: for each site, the clients that list it and their costs there.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    /// Where each site's pairs begin, and where the last one's end.
    starts: Vec<usize>,
    clients: Vec<u32>,
    costs: Vec<f64>,
}

impl Columns {
    /// `row` gives the list of each of so many `clients`.
    pub(crate) fn new<'a>(
        sites: usize,
        clients: usize,
        row: impl Fn(usize) -> &'a [Near] + Sync,
    ) -> Self {
        let is_large = clients >= PARALLEL_CLIENTS && rayon::current_thread_index().is_some();
        let threads = if is_large {
            rayon::current_num_threads().min(MOST_THREADS)
        } else {
            1
        };
        let block_count = if threads > 1 {
            BLOCKS_PER_THREAD * threads
        } else {
            1
        };
        let clients_of =
            |block: usize| block * clients / block_count..(block + 1) * clients / block_count;
        let blocks = map_each(Vec::from_iter(0..block_count), |block| {
            Block::new(sites, clients_of(block), &row)
        });

        let mut starts = vec![0; sites + 1];
        for site in 0..sites {
            let count: usize = blocks.iter().map(|block| block.counts[site] as usize).sum();
            starts[site + 1] = starts[site] + count;
        }
        let mut columns = Self {
            clients: vec![0; starts[sites]],
            costs: vec![0.0; starts[sites]],
            starts,
        };
        map_each(columns.strips(threads), |strip| strip.fill(&blocks, &row));
        columns
    }

    /// So many runs of sites, each with about as many pairs.
    fn strips(&mut self, count: usize) -> Vec<Strip<'_>> {
        let entries = self.entries();
        let mut clients = &mut self.clients[..];
        let mut costs = &mut self.costs[..];
        let mut strips = Vec::new();
        let mut first = 0;
        for strip in 1..=count {
            let end = self
                .starts
                .partition_point(|&start| start < strip * entries / count);
            let len = self.starts[end] - self.starts[first];
            strips.push(Strip {
                sites: first..end,
                next: self.starts[first..end]
                    .iter()
                    .map(|start| start - self.starts[first])
                    .collect(),
                clients: clients.split_off_mut(..len).unwrap_or_default(),
                costs: costs.split_off_mut(..len).unwrap_or_default(),
            });
            first = end;
        }
        strips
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

    /// The same, of a run of clients.
    #[inline]
    pub fn among(&self, site: usize, run: Range<usize>) -> impl Iterator<Item = (usize, f64)> {
        let clients = self.clients(site);
        let place = |client: usize| clients.partition_point(|&other| (other as usize) < client);
        let places = place(run.start)..place(run.end);
        let pairs = clients[places.clone()]
            .iter()
            .zip(&self.costs(site)[places]);
        pairs.map(|(&client, &cost)| (client as usize, cost))
    }
}

/// A run of clients.
struct Block {
    clients: Range<usize>,
    /// For each site, how many of them list it.
    counts: Vec<u32>,
}

impl Block {
    fn new<'a>(sites: usize, clients: Range<usize>, row: impl Fn(usize) -> &'a [Near]) -> Self {
        let mut counts = vec![0; sites];
        for near in clients.clone().flat_map(row) {
            counts[near.site as usize] += 1;
        }
        Self { clients, counts }
    }
}

/// The columns of a run of sites, which one thread fills.
struct Strip<'a> {
    sites: Range<usize>,
    /// For each of them, the place of its next pair.
    next: Vec<usize>,
    clients: &'a mut [u32],
    costs: &'a mut [f64],
}

impl Strip<'_> {
    fn fill<'a>(mut self, blocks: &[Block], row: impl Fn(usize) -> &'a [Near]) {
        let lists_any = |block: &&Block| {
            block.counts[self.sites.clone()]
                .iter()
                .any(|&count| count > 0)
        };
        for client in blocks
            .iter()
            .filter(lists_any)
            .flat_map(|block| block.clients.clone())
        {
            for near in row(client) {
                let place = (near.site as usize).wrapping_sub(self.sites.start);
                if let Some(at) = self.next.get_mut(place) {
                    self.clients[*at] = client as u32;
                    self.costs[*at] = near.cost;
                    *at += 1;
                }
            }
        }
    }
}

/// A single item needs no pool of threads, and the papers' algorithms have none.
fn map_each<T: Send, U: Send>(items: Vec<T>, map: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    if items.len() > 1 {
        items.into_par_iter().with_max_len(1).map(map).collect()
    } else {
        items.into_iter().map(map).collect()
    }
}
