use siting::kernels::dense_savings;

use crate::table::Table;

/// Open sites with every client at its nearest: the state of the greedy and local search algorithms.
pub(crate) struct Layout<'a> {
    table: &'a Table<'a>,
    prices: &'a [f64],
    is_open: Vec<bool>,
    serving: Vec<usize>,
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
        let (serving, paying) = (
            vec![usize::MAX; table.clients()],
            vec![f64::INFINITY; table.clients()],
        );
        let mut layout = Self {
            table,
            prices,
            is_open: vec![false; table.sites()],
            serving,
            paying,
        };
        open.iter().for_each(|&site| layout.open(site));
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
        self.open_sites()
            .iter()
            .map(|&site| self.prices[site])
            .sum::<f64>()
            + self.paying.iter().sum::<f64>()
    }

    /// A gain up to this may be rounding error, and chasing it could go round in circles.
    pub fn tolerance(&self) -> f64 {
        1e-11 * self.cost()
    }

    pub fn open(&mut self, site: usize) {
        self.is_open[site] = true;
        for (client, &cost) in self.table.costs(site).iter().enumerate() {
            if cost < self.paying[client] {
                (self.serving[client], self.paying[client]) = (site, cost);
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
                let nearest = costs.min_by(|left, right| left.1.total_cmp(&right.1));
                (self.serving[client], self.paying[client]) =
                    nearest.unwrap_or((usize::MAX, f64::INFINITY));
            }
        }
    }

    /// Closes the sites that serve no client.
    pub fn close_idle(&mut self) {
        self.is_open.fill(false);
        self.serving
            .iter()
            .for_each(|&site| self.is_open[site] = true);
    }

    /// What opening the closed `site` saves.
    pub fn add_gain(&self, site: usize) -> f64 {
        dense_savings(&self.paying, self.table.costs(site)) - self.prices[site]
    }

    /// What each client would pay without its own site: infinity if only that is open.
    fn second_costs(&self) -> Vec<f64> {
        let mut second = vec![f64::INFINITY; self.serving.len()];
        for site in self.open_sites() {
            for ((second, &cost), &serving) in second
                .iter_mut()
                .zip(self.table.costs(site))
                .zip(&self.serving)
            {
                *second = if serving != site && cost < *second {
                    cost
                } else {
                    *second
                };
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
            let closing = self.closing_gains(
                self.table
                    .costs(successor)
                    .iter()
                    .zip(&second)
                    .map(|(cost, second)| cost.min(*second)),
            );
            for best in &mut best {
                // A successor that gains as much without the closing is a step of its own.
                if closing[best.site] > 0.0 && opening + closing[best.site] > best.gain {
                    (best.successor, best.gain) = (Some(successor), opening + closing[best.site]);
                }
            }
        }
        best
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
        Exchange {
            site,
            gain: opening_gain
                + closes
                    .iter()
                    .map(|&other| closing_gains[other])
                    .sum::<f64>(),
            closes,
        }
    }

    pub fn apply(&mut self, exchange: &Exchange) {
        let before = cfg!(debug_assertions).then(|| self.cost());
        self.open(exchange.site);
        exchange.closes.iter().for_each(|&site| self.close(site));
        debug_assert!(
            before.is_none_or(|before| self.cost() <= before - exchange.gain + 1e-9 * before)
        );
    }

    /// Of the sites with a gain, the one with the most for its price. The first wins a tie.
    pub fn best_for_its_price(&self, gains: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
        let tolerance = self.tolerance();
        let ratios = gains
            .filter(|&(_, gain)| gain > tolerance)
            .map(|(site, gain)| (site, gain / self.prices[site]));
        ratios
            .min_by(|left, right| right.1.total_cmp(&left.1))
            .map(|(site, _)| site)
    }
}
