//! A flow in progress. The open sites are called depots here, and have numbers of their own.

use crate::capacitated::allocation::{Allocation, Share};
use crate::capacitated::problem::Problem;
use crate::capacitated::tolls::Quote;

/// A share below this is the dust of rounding.
const LEAST_SHARE: f64 = 1e-13;
/// The pairs that finding one client's cheapest sites counts for.
const WORK_PER_QUOTE: usize = 100;
/// The same for a look at one exit.
pub(super) const WORK_PER_EXIT: usize = 2;

/// A depot that a client knows, and what the client has there.
#[derive(Clone, Copy)]
struct Candidate {
    depot: usize,
    /// The service cost of a unit of the client's demand.
    unit_cost: f64,
    amount: f64,
}

/// The cheapest way to move demand from one depot to another: the client that pays least extra for it.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    pub to: usize,
    pub client: usize,
    /// For each unit, and without the tolls.
    pub extra_cost: f64,
}

#[derive(Default)]
struct Depot {
    /// The clients that have had some of their demand here since the exits were last worked out.
    clients: Vec<usize>,
    exits: Vec<Exit>,
    are_exits_stale: bool,
}

/// The depots drain into one sink, each up to its capacity. The sink is the last node.
///
/// Every client is at its cheapest candidates, and a depot with a toll drains its full capacity. What is
/// not yet right is the nodes' balance.
pub(super) struct Network<'a> {
    problem: Problem<'a>,
    sites: &'a [usize],
    depots: Vec<Depot>,
    candidates: Vec<Vec<Candidate>>,
    /// A depot's toll is its potential less the sink's.
    pub potentials: Vec<f64>,
    /// What flows into each node, less what flows out.
    pub excess: Vec<f64>,
    pub drained: Vec<f64>,
    pub capacities: Vec<f64>,
    /// Scratch space: where in a depot's exits the one to each other depot is.
    exit_places: Vec<Option<usize>>,
    pub work: usize,
}

impl<'a> Network<'a> {
    pub fn new(problem: Problem<'a>, sites: &'a [usize], tolls: &[f64]) -> Self {
        // A capacity far above the demand would drown it in rounding errors.
        let enough = 2.0 * problem.total_demand();
        let capacity = |&site: &usize| problem.capacity(site).min(enough);
        let potentials = sites.iter().map(|&site| tolls[site]).chain([0.0]);
        Self {
            problem,
            sites,
            depots: sites.iter().map(|_| Depot::default()).collect(),
            candidates: vec![Vec::new(); problem.clients()],
            potentials: potentials.collect(),
            excess: vec![0.0; sites.len() + 1],
            drained: vec![0.0; sites.len()],
            capacities: sites.iter().map(capacity).collect(),
            exit_places: vec![None; sites.len()],
            work: 0,
        }
    }

    pub fn sink(&self) -> usize {
        self.sites.len()
    }

    /// Sends each client to the cheapest of its `quotes`, and drains the depots.
    pub fn start(&mut self, quotes: &[Vec<Quote>]) {
        for (client, quotes) in quotes.iter().enumerate() {
            self.add_candidates(client, quotes);
        }
        let sink = self.sink();
        self.excess[sink] = -self.problem.total_demand();
        for depot in 0..sink {
            let has_toll = self.potentials[depot] > 0.0;
            let wanted = if has_toll {
                f64::INFINITY
            } else {
                self.excess[depot]
            };
            self.drain(depot, wanted.min(self.capacities[depot]));
        }
    }

    /// Each site's toll, raised to `least`, or infinity if it is not open.
    pub fn site_tolls(&self, least: f64) -> Vec<f64> {
        let mut tolls = vec![f64::INFINITY; self.problem.sites()];
        for (depot, &site) in self.sites.iter().enumerate() {
            let toll = self.potentials[depot] - self.potentials[self.sink()];
            // Only rounding can give a toll to a depot with room.
            let has_room = self.drained[depot] < self.capacities[depot];
            let toll = if has_room { toll.min(0.0) } else { toll };
            tolls[site] = toll.max(least);
        }
        tolls
    }

    /// Gives each client whose cheapest site is new to it all its `quotes`. Returns whether any moved.
    pub fn add_undercutting(&mut self, quotes: &[Vec<Quote>]) -> bool {
        let mut has_moved = false;
        for (client, quotes) in quotes.iter().enumerate() {
            self.work += WORK_PER_QUOTE;
            let is_cheapest = |known: &Candidate| self.sites[known.depot] == quotes[0].site;
            if !self.candidates[client].iter().any(is_cheapest) {
                has_moved |= self.add_candidates(client, quotes);
            }
        }
        has_moved
    }

    /// Adds the `quotes`, the cheapest first, that are new to `client`. It moves to the cheapest if that
    /// undercuts what it pays. Returns whether any was new.
    pub fn add_candidates(&mut self, client: usize, quotes: &[Quote]) -> bool {
        self.work += WORK_PER_QUOTE;
        let demand = self.problem.demands[client];
        let known = self.candidates[client].len();
        for quote in quotes {
            let depot = self.sites.partition_point(|&site| site < quote.site);
            if self.place_of(client, depot).is_none() {
                self.candidates[client].push(Candidate {
                    depot,
                    unit_cost: quote.cost / if demand > 0.0 { demand } else { 1.0 },
                    amount: 0.0,
                });
            }
        }
        // An empty depot's potential may be below the sink's, so the quotes' order is not quite that of the prices.
        let price = |candidate: &Candidate| candidate.unit_cost + self.potentials[candidate.depot];
        let (older, newer) = self.candidates[client].split_at(known);
        let Some(&cheapest) = newer
            .iter()
            .min_by(|left, right| price(left).total_cmp(&price(right)))
        else {
            return false;
        };
        if demand == 0.0 {
            return true;
        }

        let undercuts = older.iter().all(|old| price(&cheapest) < price(old));
        for place in 0..known {
            let Candidate { depot, amount, .. } = self.candidates[client][place];
            self.depots[depot].are_exits_stale |= amount > 0.0;
            if undercuts {
                self.add(client, depot, -amount);
            }
        }
        if undercuts {
            self.depots[cheapest.depot].are_exits_stale = true;
            self.add(client, cheapest.depot, demand);
        }
        true
    }

    fn place_of(&self, client: usize, depot: usize) -> Option<usize> {
        let mut candidates = self.candidates[client].iter();
        candidates.position(|candidate| candidate.depot == depot)
    }

    /// What `client` has at `depot`.
    pub fn amount(&self, client: usize, depot: usize) -> f64 {
        self.place_of(client, depot)
            .map_or(0.0, |place| self.candidates[client][place].amount)
    }

    /// Changes what `client` has at `depot`, which it must know.
    pub fn add(&mut self, client: usize, depot: usize, amount: f64) {
        let Some(place) = self.place_of(client, depot) else {
            return;
        };
        let held = &mut self.candidates[client][place].amount;
        let was_here = *held > 0.0;
        *held += amount;
        self.excess[depot] += amount;
        if was_here && *held <= 0.0 {
            self.depots[depot].are_exits_stale = true;
        } else if !was_here && *held > 0.0 {
            self.depots[depot].clients.push(client);
            if !self.depots[depot].are_exits_stale {
                self.update_exits(depot, self.depots[depot].clients.len() - 1);
            }
        }
    }

    /// Changes what `depot` sends to the sink.
    pub fn drain(&mut self, depot: usize, amount: f64) {
        let sink = self.sink();
        let room = self.capacities[depot] - self.drained[depot];
        // Rounding must not leave a sliver of room in a depot that is filled up.
        self.drained[depot] = if amount >= room {
            self.capacities[depot]
        } else {
            self.drained[depot] + amount
        };
        self.excess[depot] -= amount;
        self.excess[sink] += amount;
    }

    /// Works out the exits of `depot` again, if a client has left it since.
    pub fn refresh_exits(&mut self, depot: usize) {
        if !std::mem::take(&mut self.depots[depot].are_exits_stale) {
            return;
        }
        let mut clients = std::mem::take(&mut self.depots[depot].clients);
        clients.retain(|&client| self.amount(client, depot) > 0.0);
        // A client that has left and come back is listed twice.
        clients.sort_unstable();
        clients.dedup();
        self.depots[depot].clients = clients;
        self.depots[depot].exits.clear();
        self.update_exits(depot, 0);
    }

    /// Takes the depot's clients from the place `first` on into its exits.
    fn update_exits(&mut self, depot: usize, first: usize) {
        let Depot { clients, exits, .. } = &mut self.depots[depot];
        for (place, exit) in exits.iter().enumerate() {
            self.exit_places[exit.to] = Some(place);
        }
        for &client in &clients[first..] {
            let candidates = &self.candidates[client];
            self.work += WORK_PER_EXIT * candidates.len();
            let here = candidates.iter().find(|known| known.depot == depot);
            let unit_cost = here.map_or(0.0, |here| here.unit_cost);
            for other in candidates.iter().filter(|known| known.depot != depot) {
                let exit = Exit {
                    to: other.depot,
                    client,
                    extra_cost: other.unit_cost - unit_cost,
                };
                match self.exit_places[exit.to] {
                    Some(place) if exit.extra_cost < exits[place].extra_cost => exits[place] = exit,
                    Some(_) => {}
                    None => {
                        self.exit_places[exit.to] = Some(exits.len());
                        exits.push(exit);
                    }
                }
            }
        }
        for exit in exits {
            self.exit_places[exit.to] = None;
        }
    }

    /// They must have been [refreshed](Self::refresh_exits).
    pub fn exits(&self, depot: usize) -> &[Exit] {
        &self.depots[depot].exits
    }

    pub fn marked_sites(&self, marks: &[bool]) -> impl Iterator<Item = usize> {
        let sites = self.sites.iter().zip(marks);
        sites.filter_map(|(&site, &is_marked)| is_marked.then_some(site))
    }

    /// The clients that have some of their demand at a marked depot, in ascending order.
    pub fn clients_at(&self, marks: &[bool]) -> Vec<usize> {
        let is_there = |known: &Candidate| known.amount > 0.0 && marks[known.depot];
        (0..self.candidates.len())
            .filter(|&client| self.candidates[client].iter().any(is_there))
            .collect()
    }

    pub fn allocation(&self) -> Allocation {
        let mut shares = Vec::with_capacity(self.candidates.len() + self.sites.len());
        for (client, candidates) in self.candidates.iter().enumerate() {
            let demand = self.problem.demands[client];
            let share =
                |known: &Candidate, fraction| Share::new(client, self.sites[known.depot], fraction);
            if demand == 0.0 {
                // It pays no toll, so its first candidate is its cheapest.
                shares.push(share(&candidates[0], 1.0));
                continue;
            }
            let used = || {
                let candidates = candidates.iter();
                candidates.filter(|known| known.amount > LEAST_SHARE * demand)
            };
            let total: f64 = used().map(|known| known.amount).sum();
            shares.extend(used().map(|known| share(known, known.amount / total)));
        }
        Allocation::new(self.sites.to_vec(), shares)
    }
}
