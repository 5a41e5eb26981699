use super::kernels::{Block, LANES, less, values};
use crate::{Rule, ServiceCosts, SiteStatus};

/// What is left of the problem in a subtree, as a dense table with a row for each site that is undecided.
///
/// Costs are in a unit near the incumbent's cost, less what each client pays at least. They are rounded
/// down, so no solution costs more here than it really does.
#[derive(Debug)]
pub(super) struct Table {
    /// Each row's site, and its price.
    pub sites: Vec<usize>,
    pub prices: Vec<f32>,
    costs: Vec<Block>,
    /// What each client pays if no row serves it. The padding pays nothing.
    pub caps: Vec<Block>,
    /// The sites that are open throughout the subtree.
    pub opened: Vec<usize>,
    /// What every solution pays beside the table.
    pub base: f64,
}

fn rounded_down(value: f64) -> f32 {
    // Values too small for full precision are slow to compute with.
    let near = if value < 1e-30 { 0.0 } else { value as f32 };
    if f64::from(near) > value.max(0.0) {
        near.next_down()
    } else {
        near
    }
}

impl Table {
    /// The table of `sites`, with `multipliers` in its terms. `unit` is a power of two, at least the cost
    /// of some solution: no client need pay more.
    pub fn new(
        costs: &ServiceCosts,
        rule: Rule<'_>,
        sites: &[usize],
        multipliers: &[f64],
        unit: f64,
    ) -> (Self, Vec<Block>) {
        let (opened, sites): (Vec<usize>, Vec<usize>) = sites
            .iter()
            .partition(|&&site| costs.statuses()[site] == SiteStatus::Open);
        let width = costs.clients().div_ceil(LANES);
        let mut table = Self {
            prices: sites
                .iter()
                .map(|&site| rounded_down((rule.price(site) / unit).min(2.0)))
                .collect(),
            costs: vec![Block([f32::INFINITY; LANES]); sites.len() * width],
            caps: vec![Block::ZERO; width],
            base: opened.iter().map(|&site| rule.price(site) / unit).sum(),
            sites,
            opened,
        };
        let (mut start, mut row) = (vec![Block::ZERO; width], Vec::new());
        for (client, multiplier) in multipliers.iter().enumerate() {
            let cost = |&site: &usize| costs.cost(site, client) / unit;
            row.clear();
            row.extend(table.sites.iter().map(cost));
            let cap = table.opened.iter().map(cost).fold(1.0, f64::min);
            let (least, block, lane) = (
                row.iter().copied().fold(cap, f64::min),
                client / LANES,
                client % LANES,
            );
            for (at, cost) in row.iter().enumerate() {
                table.costs[at * width + block].0[lane] = rounded_down(cost.min(2.0) - least);
            }
            table.base += least;
            table.caps[block].0[lane] = rounded_down(cap - least);
            start[block].0[lane] = rounded_down(multiplier / unit - least);
        }
        (table, start)
    }

    #[inline(always)]
    pub fn row(&self, row: u32) -> &[Block] {
        &self.costs[row as usize * self.caps.len()..][..self.caps.len()]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.costs[..])
    }

    /// What each client pays at the cheapest of `rows`.
    #[inline(always)]
    pub fn cheapest(&self, rows: &[u32], start: &[Block], paid: &mut Vec<Block>) {
        paid.clear();
        paid.extend_from_slice(start);
        for &row in rows {
            paid.iter_mut()
                .zip(self.row(row))
                .for_each(|(paid, costs)| *paid = paid.zip(*costs, less));
        }
    }

    /// The table of the `free` rows once the `open` ones are open, without the clients that no free row could
    /// serve better. `multipliers` lose those clients too.
    pub fn shrink(&self, free: &[u32], open: &[u32], multipliers: &mut Vec<Block>) -> Self {
        let (mut caps, mut least) = (Vec::new(), Vec::new());
        self.cheapest(open, &self.caps, &mut caps);
        self.cheapest(free, &caps, &mut least);
        let at = |blocks: &[Block], client: usize| blocks[client / LANES].0[client % LANES];
        let kept: Vec<usize> = (0..caps.len() * LANES)
            .filter(|&client| at(&least, client) < at(&caps, client))
            .collect();
        let settled = values(&caps)
            .zip(values(&least))
            .filter(|(cap, least)| least >= cap)
            .map(|(cap, _)| f64::from(cap));
        let select = |blocks: &[Block], padding: f32, into: &mut Vec<Block>| {
            let gather = |clients: &[usize]| {
                Block(std::array::from_fn(|lane| {
                    clients.get(lane).map_or(padding, |&it| at(blocks, it))
                }))
            };
            into.extend(kept.chunks(LANES).map(gather));
        };
        let mut table = Self {
            sites: free.iter().map(|&row| self.sites[row as usize]).collect(),
            prices: free.iter().map(|&row| self.prices[row as usize]).collect(),
            costs: Vec::with_capacity(free.len() * kept.len().div_ceil(LANES)),
            caps: Vec::new(),
            opened: self
                .opened
                .iter()
                .copied()
                .chain(open.iter().map(|&row| self.sites[row as usize]))
                .collect(),
            base: self.base
                + settled
                    .chain(open.iter().map(|&row| f64::from(self.prices[row as usize])))
                    .sum::<f64>(),
        };
        free.iter()
            .for_each(|&row| select(self.row(row), f32::INFINITY, &mut table.costs));
        select(&caps, 0.0, &mut table.caps);
        select(&std::mem::take(multipliers), 0.0, multipliers);
        table
    }
}
