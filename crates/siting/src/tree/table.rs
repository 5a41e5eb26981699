use super::kernels::{Block, LANES, lane, lane_mut, lanes, lesser};
use crate::{Rule, ServiceCosts, SiteStatus};

/// The table charges a client at most this many units, even if no open site may serve it. That only lowers
/// costs, and it loses nothing, since one unit is at least the incumbent's cost.
const LARGEST_CAP: f64 = 1.0;
/// Prices and costs are cut down to this many units: too much to be of use, and safe in single precision.
const LARGEST_COST: f64 = 2.0;
/// Values below this count as 0. Those too small for full precision are slow to compute with.
const SMALLEST_COST: f64 = 1e-30;

/// A site's place in a table.
pub(super) type Row = u32;

/// What is left of the problem in a subtree, as a dense table with a row for each site that is undecided.
///
/// Costs are in a unit near the incumbent's cost, less what each client pays at least. They are only ever
/// lowered, so for the solution that opens the rows S,
///
/// ```text
/// true cost / unit  ≥  base + Σ_{j ∈ S} price_j + Σ_i min(cap_i, min_{j ∈ S} c_ij).
/// ```
#[derive(Debug)]
pub(super) struct Table {
    /// Each row's site.
    sites: Vec<usize>,
    prices: Vec<f32>,
    /// Row by row. The padding is infinite.
    costs: Vec<Block>,
    /// What each client pays if no row serves it. The padding pays nothing.
    pub caps: Vec<Block>,
    /// The sites that are open throughout the subtree.
    pub opened: Vec<usize>,
    /// What every solution pays beside the table.
    pub base: f64,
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
        let price = |&site: &usize| rule.price(site) / unit;
        let row_price = |site: &usize| rounded_down(price(site).min(LARGEST_COST));
        let width = costs.clients().div_ceil(LANES);
        let mut table = Self {
            prices: sites.iter().map(row_price).collect(),
            costs: vec![Block([f32::INFINITY; LANES]); sites.len() * width],
            caps: vec![Block::ZERO; width],
            base: opened.iter().map(price).sum(),
            sites,
            opened,
        };

        let mut shifted_multipliers = vec![Block::ZERO; width];
        let mut column = Vec::new();
        for (client, multiplier) in multipliers.iter().enumerate() {
            let cost = |&site: &usize| costs.cost(site, client) / unit;
            column.clear();
            column.extend(table.sites.iter().map(cost));
            let cap = table.opened.iter().map(cost).fold(LARGEST_CAP, f64::min);
            // What the client pays in any case moves to the base, which leaves more precision for the rest.
            let least = column.iter().copied().fold(cap, f64::min);
            table.base += least;
            for (row, cost) in table.costs.chunks_exact_mut(width).zip(&column) {
                *lane_mut(row, client) = rounded_down(cost.min(LARGEST_COST) - least);
            }
            *lane_mut(&mut table.caps, client) = rounded_down(cap - least);
            *lane_mut(&mut shifted_multipliers, client) = rounded_down(multiplier / unit - least);
        }
        (table, shifted_multipliers)
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.sites.len()
    }

    /// Each client's cost at this row.
    #[inline(always)]
    pub fn row(&self, row: Row) -> &[Block] {
        let width = self.caps.len();
        &self.costs[row as usize * width..][..width]
    }

    #[inline(always)]
    pub fn price(&self, row: Row) -> f32 {
        self.prices[row as usize]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.costs[..])
    }

    /// All the sites that are open if these `rows` are.
    pub fn open_sites_with(&self, rows: &[Row]) -> Vec<usize> {
        let added = rows.iter().map(|&row| self.sites[row as usize]);
        self.opened.iter().copied().chain(added).collect()
    }

    /// What each client pays at the cheapest of `rows`, or its cap if that is less.
    #[inline(always)]
    pub fn cheapest(&self, rows: &[Row], caps: &[Block], paid: &mut Vec<Block>) {
        paid.clear();
        paid.extend_from_slice(caps);
        for &row in rows {
            for (paid, costs) in paid.iter_mut().zip(self.row(row)) {
                *paid = paid.zip(*costs, lesser);
            }
        }
    }

    /// The table of the `free` rows once the `open` ones are open.
    ///
    /// A client with c_ij ≥ cap_i at every free row j pays its cap whichever of them open. Such a client
    /// moves to the base, and `multipliers` lose it too.
    pub fn shrink(&self, free: &[Row], open: &[Row], multipliers: &mut Vec<Block>) -> Self {
        let mut caps = Vec::new();
        self.cheapest(open, &self.caps, &mut caps);
        let mut least = Vec::new();
        self.cheapest(free, &caps, &mut least);

        let kept: Vec<usize> = (0..caps.len() * LANES)
            .filter(|&client| lane(&least, client) < lane(&caps, client))
            .collect();
        let settled_caps = lanes(&caps)
            .zip(lanes(&least))
            .filter(|(cap, least)| least >= cap)
            .map(|(cap, _)| cap);
        let open_prices = open.iter().map(|&row| self.price(row));
        let settled_cost: f64 = settled_caps.chain(open_prices).map(f64::from).sum();

        let mut costs = Vec::with_capacity(free.len() * kept.len().div_ceil(LANES));
        for &row in free {
            costs.extend(gather(self.row(row), &kept, f32::INFINITY));
        }
        *multipliers = gather(multipliers, &kept, 0.0).collect();
        Self {
            sites: free.iter().map(|&row| self.sites[row as usize]).collect(),
            prices: free.iter().map(|&row| self.price(row)).collect(),
            costs,
            caps: gather(&caps, &kept, 0.0).collect(),
            opened: self.open_sites_with(open),
            base: self.base + settled_cost,
        }
    }
}

/// The figures of `clients` alone, with `padding` to fill the last block.
fn gather(blocks: &[Block], clients: &[usize], padding: f32) -> impl Iterator<Item = Block> {
    clients.chunks(LANES).map(move |clients| {
        Block(std::array::from_fn(|place| {
            clients
                .get(place)
                .map_or(padding, |&client| lane(blocks, client))
        }))
    })
}

/// A single-precision number just at or below `value`, and never below 0.
fn rounded_down(value: f64) -> f32 {
    if value < SMALLEST_COST {
        return 0.0;
    }
    let nearest = value as f32;
    if f64::from(nearest) > value {
        nearest.next_down()
    } else {
        nearest
    }
}
