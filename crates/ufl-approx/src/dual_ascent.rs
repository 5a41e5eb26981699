//! The process behind Jain–Vazirani and the dual-fitting algorithms.
//!
//! Every unconnected client's budget rises with time. It offers each site its budget less their
//! distance. A site opens when the offers meet its price, and a client connects once its budget reaches
//! an open site. The algorithms differ in what a client offers after it has connected.

use crate::Error;
use crate::table::Table;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OnceConnected {
    /// Its offers stay as they were.
    KeepsOffers,
    /// It offers nothing.
    WithdrawsOffers,
    /// It offers what it would save by switching, and switches when such a site opens.
    OffersSavings,
}

pub(crate) struct Ascended {
    /// Each client's budget, for each unit of its weight, when it connected.
    pub budgets: Vec<f64>,
    pub connections: Vec<usize>,
    /// The open sites, in the order in which they opened.
    pub open: Vec<usize>,
}

/// Jumps from event to event, in O(mn log mn) time, and O(m) more for each switch.
pub(crate) fn ascend(
    table: &Table<'_>,
    prices: &[f64],
    rule: OnceConnected,
) -> Result<Ascended, Error> {
    let mut ascent = Ascent {
        table,
        prices,
        rule,
        now: 0.0,
        offers: vec![Offers::default(); table.sites()],
        reached: vec![Vec::new(); table.clients()],
        is_open: vec![false; table.sites()],
        served: vec![0; table.sites()],
        waiting: table.clients(),
        result: Ascended {
            budgets: vec![0.0; table.clients()],
            connections: vec![UNCONNECTED; table.clients()],
            open: Vec::new(),
        },
    };
    let mut pairs = pairs_by_distance(table).peekable();
    let mut next_opening = (f64::INFINITY, 0);
    while ascent.waiting > 0 {
        if let Some((distance, site, client)) = pairs.next_if(|pair| pair.0 <= next_opening.0) {
            if ascent.result.connections[client] != UNCONNECTED {
                continue;
            }
            ascent.now = distance;
            if !ascent.is_open[site] {
                ascent.start_offering(site, client);
                next_opening = earlier(next_opening, ascent.opening(site));
                continue;
            }
            ascent.connect(client, site);
        } else {
            ascent.now = next_opening.0;
            ascent.open(next_opening.1);
        }
        if table.budget.is_spent() {
            return Err(Error::Stopped);
        }
        next_opening = (0..table.sites())
            .map(|site| ascent.opening(site))
            .fold((f64::INFINITY, 0), earlier);
    }
    Ok(ascent.result)
}

const UNCONNECTED: usize = usize::MAX;

fn earlier(left: (f64, usize), right: (f64, usize)) -> (f64, usize) {
    if right < left { right } else { left }
}

/// Every (distance, site, client) in ascending order, sorted a batch at a time: most are never read.
fn pairs_by_distance(table: &Table<'_>) -> impl Iterator<Item = (f64, usize, usize)> {
    let of_site = |site: usize| {
        table
            .distances(site)
            .iter()
            .zip(0..)
            .map(move |(distance, client)| (distance.to_bits(), site as u32, client))
    };
    // The bits of numbers that are not negative sort as the numbers do.
    let mut pairs: Vec<(u64, u32, u32)> = (0..table.sites()).flat_map(of_site).collect();
    let mut sorted = 0;
    (0..pairs.len()).map(move |at| {
        if at == sorted {
            sorted = (4 * sorted + 4096).min(pairs.len());
            pairs[at..].select_nth_unstable(sorted - at - 1);
            pairs[at..sorted].sort_unstable();
        }
        (
            f64::from_bits(pairs[at].0),
            pairs[at].1 as usize,
            pairs[at].2 as usize,
        )
    })
}

/// What a site is offered at time t: `base + rate × t`.
#[derive(Clone, Copy, Default)]
struct Offers {
    base: f64,
    rate: f64,
    rising: usize,
}

struct Ascent<'a> {
    table: &'a Table<'a>,
    prices: &'a [f64],
    rule: OnceConnected,
    now: f64,
    offers: Vec<Offers>,
    /// The sites that each client's budget reached while they were closed.
    reached: Vec<Vec<u32>>,
    is_open: Vec<bool>,
    served: Vec<usize>,
    waiting: usize,
    result: Ascended,
}

impl Ascent<'_> {
    /// When `site` opens if nothing else happens.
    fn opening(&self, site: usize) -> (f64, usize) {
        let Offers { base, rate, rising } = self.offers[site];
        if self.is_open[site] || rising == 0 {
            return (f64::INFINITY, site);
        }
        (
            ((self.prices[site] - base) / rate).max(self.now).min(1e100),
            site,
        )
    }

    fn start_offering(&mut self, site: usize, client: usize) {
        let (offers, weight) = (&mut self.offers[site], self.table.weights[client]);
        offers.base -= weight * self.table.distances(site)[client];
        offers.rate += weight;
        offers.rising += 1;
        self.reached[client].push(site as u32);
    }

    fn open(&mut self, site: usize) {
        self.is_open[site] = true;
        self.result.open.push(site);
        for (client, &distance) in self.table.distances(site).iter().enumerate() {
            match self.result.connections[client] {
                UNCONNECTED if distance <= self.now => self.connect(client, site),
                UNCONNECTED => {}
                old if self.rule == OnceConnected::OffersSavings
                    && distance < self.table.distances(old)[client] =>
                {
                    self.switch(client, old, site);
                }
                _ => {}
            }
        }
    }

    fn connect(&mut self, client: usize, site: usize) {
        (self.result.budgets[client], self.result.connections[client]) = (self.now, site);
        self.served[site] += 1;
        self.waiting -= 1;
        let standing = match self.rule {
            OnceConnected::KeepsOffers => self.now,
            OnceConnected::WithdrawsOffers => 0.0,
            OnceConnected::OffersSavings => self.table.distances(site)[client],
        };
        let weight = self.table.weights[client];
        for &other in &self.reached[client] {
            let offers = &mut self.offers[other as usize];
            offers.base += weight * standing.max(self.table.distances(other as usize)[client]);
            offers.rising -= 1;
            offers.rate = if offers.rising == 0 {
                0.0
            } else {
                (offers.rate - weight).max(0.0)
            };
        }
    }

    /// A site that loses its last client closes again.
    fn switch(&mut self, client: usize, from: usize, to: usize) {
        let [old, new] = [from, to].map(|site| self.table.costs(site)[client]);
        for &other in &self.reached[client] {
            let cost = self.table.costs(other as usize)[client];
            self.offers[other as usize].base += new.max(cost) - old.max(cost);
        }
        self.result.connections[client] = to;
        self.served[to] += 1;
        self.served[from] -= 1;
        if self.served[from] == 0 {
            self.is_open[from] = false;
            self.result.open.retain(|&site| site != from);
        }
    }
}
