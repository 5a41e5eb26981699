use super::space::Space;

/// Stands for a client's fallback in place of a site.
pub(super) const NO_SITE: u32 = u32::MAX;

/// The work counted for a scan of a list, beside the entries that it reads.
const SCAN_WORK: usize = 8;
/// How far the running gains and losses may drift, as a part of the sum of the fallbacks.
const DRIFT: f64 = 1e-7;

/// A client's two nearest open sites.
#[derive(Clone, Copy, Debug)]
pub(super) struct Service {
    pub first: u32,
    pub second: u32,
    pub first_cost: f64,
    pub second_cost: f64,
}

/// A set of open sites, with what opening or closing any one site would change.
pub(super) struct State<'a> {
    pub space: &'a Space<'a>,
    pub services: Vec<Service>,
    pub open: Vec<usize>,
    /// Each open site's place in `open`, and [`NO_SITE`] for a closed one.
    places: Vec<u32>,
    /// For a closed site, the service cost that opening it saves: Σ max(0, first cost − cost there).
    gains: Vec<f64>,
    /// For an open site, the service cost that closing it adds: Σ (second cost − first cost) over its clients.
    losses: Vec<f64>,
    /// Sites whose clients have changed since they were last examined.
    stale: Vec<u32>,
    is_stale: Vec<bool>,
    /// List entries read so far: a measure of effort that does not depend on the machine.
    pub work: usize,
}

impl<'a> State<'a> {
    pub fn new(space: &'a Space<'a>, open: &[usize]) -> Self {
        let sites = space.sites();
        let mut state = Self {
            space,
            services: Vec::with_capacity(space.lists.len()),
            open: open.to_vec(),
            places: vec![NO_SITE; sites],
            gains: vec![0.0; sites],
            losses: vec![0.0; sites],
            stale: Vec::new(),
            is_stale: vec![false; sites],
            work: 0,
        };
        for (place, &site) in open.iter().enumerate() {
            state.places[site] = place as u32;
        }
        for client in 0..space.lists.len() {
            let (first, first_cost) = state.nearest_open(client, NO_SITE);
            let (second, second_cost) = state.nearest_open(client, first);
            state.services.push(Service {
                first,
                second,
                first_cost,
                second_cost,
            });
            state.add_loss(first, second_cost - first_cost);
            state.shift_gains(client, 0.0, first_cost);
        }
        state
    }

    #[inline]
    pub fn is_open(&self, site: usize) -> bool {
        self.places[site] != NO_SITE
    }

    /// The open sites whose status lets them close.
    pub fn closable_sites(&self) -> impl Iterator<Item = usize> {
        let open = self.open.iter().copied();
        open.filter(|&site| !self.space.must_open(site))
    }

    pub fn cost(&self) -> f64 {
        let service_cost: f64 = self.services.iter().map(|service| service.first_cost).sum();
        self.space.rule.opening_cost(&self.open) + service_cost
    }

    /// What opening this closed site saves, after its price.
    #[inline]
    pub fn opening_profit(&self, site: usize) -> f64 {
        self.gains[site] - self.space.rule.price(site)
    }

    /// The service cost that closing this open site adds.
    #[inline]
    pub fn loss(&self, site: usize) -> f64 {
        self.losses[site]
    }

    /// What closing this open site costs, after its price is saved.
    #[inline]
    pub fn closing_cost(&self, site: usize) -> f64 {
        self.loss(site) - self.space.rule.price(site)
    }

    /// Opens a closed site or closes an open one, and returns the change in cost.
    pub fn flip(&mut self, site: usize) -> f64 {
        self.work += self.space.columns.clients(site).len() + 1;
        if self.is_open(site) {
            self.close(site)
        } else {
            self.open(site)
        }
    }

    fn open(&mut self, site: usize) -> f64 {
        self.places[site] = self.open.len() as u32;
        self.open.push(site);
        self.losses[site] = 0.0;
        self.mark_stale(site as u32);
        let mut change = self.space.rule.price(site);
        for (client, cost) in self.space.columns.of(site) {
            let old = self.services[client];
            if cost < old.first_cost {
                change += cost - old.first_cost;
                self.serve(
                    client,
                    Service {
                        first: site as u32,
                        first_cost: cost,
                        second: old.first,
                        second_cost: old.first_cost,
                    },
                );
            } else if cost < old.second_cost {
                self.serve(
                    client,
                    Service {
                        second: site as u32,
                        second_cost: cost,
                        ..old
                    },
                );
            }
        }
        change
    }

    fn close(&mut self, site: usize) -> f64 {
        let place = self.places[site] as usize;
        self.open.swap_remove(place);
        if let Some(&moved) = self.open.get(place) {
            self.places[moved] = place as u32;
        }
        self.places[site] = NO_SITE;
        let mut change = -self.space.rule.price(site);
        for (client, _) in self.space.columns.of(site) {
            let mut new = self.services[client];
            if new.first == site as u32 {
                change += new.second_cost - new.first_cost;
                new.first = new.second;
                new.first_cost = new.second_cost;
            } else if new.second != site as u32 {
                continue;
            }
            (new.second, new.second_cost) = self.nearest_open(client, new.first);
            self.serve(client, new);
        }
        change
    }

    /// Changes a client's service, and with it the gains and losses.
    #[inline]
    fn serve(&mut self, client: usize, new: Service) {
        let old = std::mem::replace(&mut self.services[client], new);
        self.add_loss(old.first, old.first_cost - old.second_cost);
        self.add_loss(new.first, new.second_cost - new.first_cost);
        if new.first_cost != old.first_cost {
            self.shift_gains(client, old.first_cost, new.first_cost);
        }
        self.mark_stale(old.first);
        self.mark_stale(new.first);
    }

    /// Does nothing for [`NO_SITE`].
    #[inline]
    fn add_loss(&mut self, site: u32, amount: f64) {
        if let Some(loss) = self.losses.get_mut(site as usize) {
            *loss += amount;
        }
    }

    /// Accounts for a client that paid `old` and now pays `new`.
    #[inline]
    fn shift_gains(&mut self, client: usize, old: f64, new: f64) {
        let mut read = 0;
        for near in self.space.lists[client].below(old.max(new)) {
            self.gains[near.site as usize] += new.max(near.cost) - old.max(near.cost);
            read += 1;
        }
        self.work += read;
    }

    /// The client's nearest open site other than `except`, and its cost; or else its fallback.
    #[inline]
    fn nearest_open(&mut self, client: usize, except: u32) -> (u32, f64) {
        let entries = self.space.lists[client].entries();
        let fallback = self.space.fallbacks[client];
        let found = entries
            .iter()
            .position(|near| self.is_open(near.site as usize) && near.site != except);
        self.work += found.unwrap_or(entries.len()) + SCAN_WORK;
        found
            .map(|at| entries[at])
            .filter(|near| near.cost < fallback)
            .map_or((NO_SITE, fallback), |near| (near.site, near.cost))
    }

    /// Does nothing for [`NO_SITE`].
    #[inline]
    pub fn mark_stale(&mut self, site: u32) {
        if let Some(is_stale @ false) = self.is_stale.get_mut(site as usize) {
            *is_stale = true;
            self.stale.push(site);
        }
    }

    pub fn pop_stale(&mut self) -> Option<usize> {
        let site = self.stale.pop()? as usize;
        self.is_stale[site] = false;
        Some(site)
    }

    /// How far the debug checks let a running figure be from its recomputation.
    pub fn allowed_drift(&self) -> f64 {
        DRIFT * self.space.fallbacks.iter().sum::<f64>()
    }

    /// Panics unless the incremental figures match a recomputation.
    #[cfg(debug_assertions)]
    pub fn assert_consistent(&self) {
        let fresh = Self::new(self.space, &self.open);
        let tolerance = self.allowed_drift();
        for (kept, fresh) in self.services.iter().zip(&fresh.services) {
            assert_eq!(kept.first_cost, fresh.first_cost);
            assert_eq!(kept.second_cost, fresh.second_cost);
        }
        for site in 0..self.space.sites() {
            let error = if self.is_open(site) {
                self.losses[site] - fresh.losses[site]
            } else {
                self.gains[site] - fresh.gains[site]
            };
            assert!(error.abs() <= tolerance, "site {site} is off by {error}");
        }
    }
}
