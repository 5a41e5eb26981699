//! The process behind Jain–Vazirani and the dual-fitting algorithms.
//!
//! Every unconnected client's [dual value](crate::dual), for each unit of its weight, rises with time. It
//! contributes to each site that value less their distance, if that is positive. A site opens when the
//! contributions meet its price, and a client connects once its value reaches an open site. The algorithms
//! differ in what a client contributes after it has connected.

use crate::Error;
use crate::pairs;
use crate::table::Table;

const UNCONNECTED: usize = usize::MAX;
/// Rounding can cancel a site's rate to 0 while clients still rise. It then opens at this time, and not never.
const LATEST_OPENING: f64 = 1e100;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OnceConnected {
    /// Its contributions stay as they were. No site ever gets more than its price, so the dual is feasible.
    KeepsContributing,
    /// It contributes nothing. The dual values then add up to the solution's cost, but are not feasible.
    Withdraws,
    /// It contributes what it would save by switching, and switches when such a site opens. These dual values
    /// are not feasible either.
    ContributesSavings,
}

pub(crate) struct Ascended {
    /// When each client connected: its dual value for each unit of its weight.
    pub unit_duals: Vec<f64>,
    /// Each client's site.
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
    let mut ascent = Ascent::new(table, prices, rule);
    let mut pairs = pairs::by_distance(table).peekable();
    let mut next_opening = Opening::NEVER;
    while ascent.unconnected > 0 {
        if let Some(pair) = pairs.next_if(|pair| pair.distance() <= next_opening.time) {
            // The next event is that a client's value reaches a site.
            let site = pair.site();
            let client = pair.client();
            if ascent.result.connections[client] != UNCONNECTED {
                continue;
            }
            ascent.now = pair.distance();
            if !ascent.is_open[site] {
                ascent.start_contributing(site, client);
                next_opening = next_opening.or_earlier(ascent.opening(site));
                continue;
            }
            ascent.connect(client, site);
        } else {
            // The next event is that a site is paid for.
            ascent.now = next_opening.time;
            ascent.open(next_opening.site);
        }
        if table.budget.is_spent() {
            return Err(Error::Stopped);
        }
        // A client that connects can put off the opening of any site.
        next_opening = ascent.first_opening();
    }
    Ok(ascent.result)
}

/// When a site is paid for, if nothing else happens.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Opening {
    time: f64,
    site: usize,
}

impl Opening {
    const NEVER: Self = Self {
        time: f64::INFINITY,
        site: 0,
    };

    fn or_earlier(self, other: Self) -> Self {
        if other < self { other } else { self }
    }
}

/// What a site gets at time t: `base + rate × t`.
///
/// A client of weight w at distance d gives w (t − d) while it rises, and w (max(level, d) − d) once it has
/// connected and stands at some level.
#[derive(Clone, Copy, Default)]
struct Contributions {
    base: f64,
    rate: f64,
    /// The number of clients behind `rate`, which tells when that is exactly 0.
    rising: usize,
}

struct Ascent<'a> {
    table: &'a Table<'a>,
    prices: &'a [f64],
    rule: OnceConnected,
    now: f64,
    contributions: Vec<Contributions>,
    /// The sites that each client's value reached while they were closed.
    reached: Vec<Vec<u32>>,
    is_open: Vec<bool>,
    /// How many clients each site serves.
    served: Vec<usize>,
    unconnected: usize,
    result: Ascended,
}

impl<'a> Ascent<'a> {
    fn new(table: &'a Table<'a>, prices: &'a [f64], rule: OnceConnected) -> Self {
        Self {
            table,
            prices,
            rule,
            now: 0.0,
            contributions: vec![Contributions::default(); table.sites()],
            reached: vec![Vec::new(); table.clients()],
            is_open: vec![false; table.sites()],
            served: vec![0; table.sites()],
            unconnected: table.clients(),
            result: Ascended {
                unit_duals: vec![0.0; table.clients()],
                connections: vec![UNCONNECTED; table.clients()],
                open: Vec::new(),
            },
        }
    }

    fn opening(&self, site: usize) -> Opening {
        let Contributions { base, rate, rising } = self.contributions[site];
        if self.is_open[site] || rising == 0 {
            return Opening::NEVER;
        }
        let paid_for_at = (self.prices[site] - base) / rate;
        let time = paid_for_at.max(self.now).min(LATEST_OPENING);
        Opening { time, site }
    }

    fn first_opening(&self) -> Opening {
        let openings = (0..self.table.sites()).map(|site| self.opening(site));
        openings.fold(Opening::NEVER, Opening::or_earlier)
    }

    fn start_contributing(&mut self, site: usize, client: usize) {
        let weight = self.table.weights[client];
        let contributions = &mut self.contributions[site];
        contributions.base -= weight * self.table.distances(site)[client];
        contributions.rate += weight;
        contributions.rising += 1;
        self.reached[client].push(site as u32);
    }

    fn open(&mut self, site: usize) {
        self.is_open[site] = true;
        self.result.open.push(site);
        let may_switch = self.rule == OnceConnected::ContributesSavings;
        for (client, &distance) in self.table.distances(site).iter().enumerate() {
            let current = self.result.connections[client];
            if current == UNCONNECTED {
                if distance <= self.now {
                    self.connect(client, site);
                }
            } else if may_switch && distance < self.table.distances(current)[client] {
                self.switch(client, current, site);
            }
        }
    }

    fn connect(&mut self, client: usize, site: usize) {
        self.result.unit_duals[client] = self.now;
        self.result.connections[client] = site;
        self.served[site] += 1;
        self.unconnected -= 1;
        let level = match self.rule {
            OnceConnected::KeepsContributing => self.now,
            OnceConnected::Withdraws => 0.0,
            OnceConnected::ContributesSavings => self.table.distances(site)[client],
        };
        let weight = self.table.weights[client];
        for &other in &self.reached[client] {
            let distance = self.table.distances(other as usize)[client];
            let contributions = &mut self.contributions[other as usize];
            contributions.base += weight * level.max(distance);
            contributions.rising -= 1;
            contributions.rate = if contributions.rising == 0 {
                0.0
            } else {
                (contributions.rate - weight).max(0.0)
            };
        }
    }

    /// The client's level falls to its new distance. A site that loses its last client closes again.
    fn switch(&mut self, client: usize, from: usize, to: usize) {
        let old_cost = self.table.costs(from)[client];
        let new_cost = self.table.costs(to)[client];
        for &other in &self.reached[client] {
            let cost = self.table.costs(other as usize)[client];
            self.contributions[other as usize].base += new_cost.max(cost) - old_cost.max(cost);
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
