use siting::kernels::dense_savings;

use crate::select::{greatest, least};
use crate::table::Table;

/// A gain up to this part of the cost may be rounding error.
const ROUNDING: f64 = 1e-11;
/// The part of the cost by which a step may miss its predicted gain, in the check of debug builds.
const PREDICTION_ERROR: f64 = 1e-9;
/// What serves a client while nothing is open.
const NO_SITE: usize = usize::MAX;

/// Open sites with every client at its nearest: the state of the greedy and local search algorithms.
pub(crate) struct Layout<'a> {
    table: &'a Table<'a>,
    prices: &'a [f64],
    is_open: Vec<bool>,
    /// Each client's site.
    serving: Vec<usize>,
    /// Each client's cost there.
    paying: Vec<f64>,
}

/// Opening one site and closing those that it makes needless: the first paper's gain(i).
pub(crate) struct Exchange {
    pub site: usize,
    pub closes: Vec<usize>,
    pub gain: f64,
}

/// Closing one site, and perhaps opening another.
pub(crate) struct Replacement {
    pub site: usize,
    pub successor: Option<usize>,
    pub gain: f64,
}

impl<'a> Layout<'a> {
    /// `prices` may be scaled. With nothing open, the cost is infinite.
    pub fn new(table: &'a Table<'a>, prices: &'a [f64], open: &[usize]) -> Self {
        let mut layout = Self {
            table,
            prices,
            is_open: vec![false; table.sites()],
            serving: vec![NO_SITE; table.clients()],
            paying: vec![f64::INFINITY; table.clients()],
        };
        for &site in open {
            layout.open(site);
        }
        layout
    }

    pub fn open_sites(&self) -> Vec<usize> {
        (0..self.is_open.len())
            .filter(|&site| self.is_open[site])
            .collect()
    }

    pub fn closed_sites(&self) -> impl Iterator<Item = usize> {
        (0..self.is_open.len()).filter(|&site| !self.is_open[site])
    }

    pub fn cost(&self) -> f64 {
        let prices = self.open_sites().into_iter().map(|site| self.prices[site]);
        let opening: f64 = prices.sum();
        let service: f64 = self.paying.iter().sum();
        opening + service
    }

    /// A gain up to this may be rounding error, and chasing it could go round in circles.
    pub fn tolerance(&self) -> f64 {
        ROUNDING * self.cost()
    }

    pub fn open(&mut self, site: usize) {
        self.is_open[site] = true;
        for (client, &cost) in self.table.costs(site).iter().enumerate() {
            if cost < self.paying[client] {
                self.serving[client] = site;
                self.paying[client] = cost;
            }
        }
    }

    /// Some other site must stay open.
    pub fn close(&mut self, site: usize) {
        self.is_open[site] = false;
        let open = self.open_sites();
        for client in 0..self.serving.len() {
            if self.serving[client] == site {
                let costs = open
                    .iter()
                    .map(|&other| (other, self.table.costs(other)[client]));
                let (nearest, cost) = least(costs).unwrap_or((NO_SITE, f64::INFINITY));
                self.serving[client] = nearest;
                self.paying[client] = cost;
            }
        }
    }

    /// Closes the sites that serve no client.
    pub fn close_idle(&mut self) {
        self.is_open.fill(false);
        for &site in &self.serving {
            self.is_open[site] = true;
        }
    }

    /// Each closed site with what opening it saves.
    pub fn add_gains(&self) -> impl Iterator<Item = (usize, f64)> {
        self.closed_sites().map(|site| (site, self.add_gain(site)))
    }

    /// What opening the closed `site` saves: Σ max(0, paying − its cost) over the clients, less its price.
    fn add_gain(&self, site: usize) -> f64 {
        dense_savings(&self.paying, self.table.costs(site)) - self.prices[site]
    }

    /// What each client would pay without its own site: infinity if only that is open.
    fn second_costs(&self) -> Vec<f64> {
        let mut second = vec![f64::INFINITY; self.serving.len()];
        for site in self.open_sites() {
            let clients = second
                .iter_mut()
                .zip(self.table.costs(site))
                .zip(&self.serving);
            for ((second, &cost), &serving) in clients {
                let is_better = serving != site && cost < *second;
                *second = if is_better { cost } else { *second };
            }
        }
        second
    }

    /// For each open site, its price less what its clients would pay more at their `alternatives`.
    fn closing_gains(&self, alternatives: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut gains = self.prices.to_vec();
        for ((alternative, &paying), &serving) in alternatives.zip(&self.paying).zip(&self.serving)
        {
            gains[serving] -= alternative.max(paying) - paying;
        }
        gains
    }

    /// Each open site with what closing it saves: minus infinity for the last one.
    pub fn drop_gains(&self) -> Vec<(usize, f64)> {
        let gains = self.closing_gains(self.second_costs().into_iter());
        self.open_sites()
            .into_iter()
            .map(|site| (site, gains[site]))
            .collect()
    }

    /// For each open site, the most that closing it saves, and the site to open in its place for that.
    pub fn replacements(&self) -> Vec<Replacement> {
        let alone = |(site, gain)| Replacement {
            site,
            successor: None,
            gain,
        };
        let mut best: Vec<Replacement> = self.drop_gains().into_iter().map(alone).collect();
        let second = self.second_costs();
        for successor in self.closed_sites() {
            let opening = self.add_gain(successor);
            let costs = self.table.costs(successor).iter().zip(&second);
            let alternatives = costs.map(|(cost, second)| cost.min(*second));
            let closing = self.closing_gains(alternatives);
            for best in &mut best {
                let gain = opening + closing[best.site];
                // A successor that gains as much without the closing is a step of its own.
                if closing[best.site] > 0.0 && gain > best.gain {
                    best.successor = Some(successor);
                    best.gain = gain;
                }
            }
        }
        best
    }

    pub fn replace(&mut self, replacement: &Replacement) {
        if let Some(successor) = replacement.successor {
            self.open(successor);
        }
        self.close(replacement.site);
    }

    /// Clients that are nearer to `site` move to it. Another site closes if its price exceeds what
    /// moving the rest of its clients to `site` costs.
    pub fn exchange(&self, site: usize) -> Exchange {
        let closing_gains = self.closing_gains(self.table.costs(site).iter().copied());
        let needless =
            |&other: &usize| closing_gains[other] > 0.0 && self.is_open[other] && other != site;
        let closes: Vec<usize> = (0..self.is_open.len()).filter(needless).collect();
        let opening_gain = if self.is_open[site] {
            0.0
        } else {
            self.add_gain(site)
        };
        let closing_gain: f64 = closes.iter().map(|&other| closing_gains[other]).sum();
        Exchange {
            site,
            closes,
            gain: opening_gain + closing_gain,
        }
    }

    pub fn apply(&mut self, exchange: &Exchange) {
        let before = cfg!(debug_assertions).then(|| self.cost());
        self.open(exchange.site);
        for &site in &exchange.closes {
            self.close(site);
        }
        // It may gain more than predicted, since a client can find a nearer site than the new one.
        if let Some(before) = before {
            debug_assert!(self.cost() <= before - exchange.gain + PREDICTION_ERROR * before);
        }
    }

    /// Of the sites with a gain, the one with the most for its price. The first wins a tie.
    pub fn best_for_its_price(&self, gains: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
        let tolerance = self.tolerance();
        let ratios = gains
            .filter(|&(_, gain)| gain > tolerance)
            .map(|(site, gain)| (site, gain / self.prices[site]));
        greatest(ratios).map(|(site, _)| site)
    }
}
