//! The cheapest way to serve split demand from given sites: a transportation problem with few sites and
//! many clients.
//!
//! Each site charges a toll for a unit of demand, and each client goes where service and toll cost least.
//! Such a flow is optimal once no site is overloaded, and every site with a toll is full. So the method
//! starts from any tolls, and evens out the loads along shortest paths between the sites (`paths`), which
//! adjusts the tolls. A client knows only a few cheap sites (`network`). Then all sites are priced for
//! every client, those that undercut are added, and the loads are evened out again, until none does.
//!
//! Source: successive shortest paths, as in Ahuja, Magnanti and Orlin, "Network Flows".

mod network;
mod paths;
#[cfg(test)]
mod tests;

use solve_core::Budget;

use self::network::Network;
use self::paths::Paths;
use super::allocation::Allocation;
use super::problem::{Problem, ROUNDING};
use super::shortage::Shortage;
use super::tolls::{Quote, TolledSites};

/// The sites that a client knows at first. More make each path dearer, and save rounds of pricing.
const FIRST_CANDIDATES: usize = 4;
/// The same for a later round of pricing.
const LATER_CANDIDATES: usize = 2;

/// An optimal flow to some open sites.
#[derive(Clone, Debug)]
pub(super) struct Shipment {
    pub allocation: Allocation,
    /// With the opening costs.
    pub cost: f64,
    /// One for each site of the instance, which is 0 unless it is open and full.
    pub tolls: Vec<f64>,
    /// No solution with just these sites costs less, under either sourcing.
    pub lower_bound: f64,
    /// About how many pairs were looked at.
    pub work: usize,
}

/// Why there is no [`Shipment`].
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Blocked {
    /// It is proved that the open sites cannot serve these clients, which are in ascending order.
    Clients(Vec<usize>),
    /// The budget is spent, or rounding leaves it open whether the demand fits.
    Undecided,
}

/// Serves the clients from `open`, which are in ascending order. `guess` has a toll for each site of the
/// instance, and the nearer these are to the optimal ones, the sooner it is done.
pub(super) fn transport(
    problem: Problem<'_>,
    open: &[usize],
    guess: &[f64],
    budget: &Budget,
) -> Result<Shipment, Blocked> {
    let mut network = Network::new(problem, open, guess);
    let guessed = TolledSites::among(problem, open, |site| guess[site]);
    let first = quotes(&guessed, FIRST_CANDIDATES, budget)?;
    let unreached = (0..problem.clients()).filter(|&client| first[client].is_empty());
    let unreached: Vec<usize> = unreached.collect();
    if !unreached.is_empty() {
        return Err(Blocked::Clients(unreached));
    }
    network.start(&first);

    let mut paths = Paths::new(&network);
    loop {
        let stuck = paths.even_out(&mut network, budget)?;
        if stuck.contains(&true) {
            add_ways_out(problem, &mut network, &stuck, budget)?;
            continue;
        }
        let tolls = network.site_tolls(0.0);
        let sites = TolledSites::new(problem, tolls.clone());
        let cheapest = quotes(&sites, LATER_CANDIDATES, budget)?;
        if !network.add_undercutting(&cheapest) {
            return shipment(problem, &network, tolls, &cheapest);
        }
    }
}

impl Problem<'_> {
    /// Fails if some clients ask for more than the sites in their reach hold, even if all of them open.
    pub(super) fn require_room_in_each_district(self, budget: &Budget) -> Result<(), Shortage> {
        if !self.service_costs.forbids_pairs() || !self.capacities_bind() {
            return Ok(());
        }
        let mut usable = self.sites_by_room();
        usable.sort_unstable();
        match transport(self, &usable, &vec![0.0; self.sites()], budget) {
            Err(Blocked::Clients(clients)) => self.overfull_district(&clients).map_or(Ok(()), Err),
            _ => Ok(()),
        }
    }
}

/// Each client's `count` cheapest sites.
fn quotes(
    sites: &TolledSites<'_>,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Quote>>, Blocked> {
    if budget.is_spent() {
        return Err(Blocked::Undecided);
    }
    Ok(sites.cheapest_for_all(count))
}

/// The `stuck` depots are full or overloaded, and their clients know no others. Shows them some.
fn add_ways_out(
    problem: Problem<'_>,
    network: &mut Network<'_>,
    stuck: &[bool],
    budget: &Budget,
) -> Result<(), Blocked> {
    let mut tolls = network.site_tolls(f64::NEG_INFINITY);
    let stuck_sites: Vec<usize> = network.marked_sites(stuck).collect();
    for &site in &stuck_sites {
        tolls[site] = f64::INFINITY;
    }
    let outside = TolledSites::new(problem, tolls);
    let clients = network.clients_at(stuck);
    let mut has_way_out = false;
    let mut quotes = Vec::new();
    for &client in &clients {
        outside.find_cheapest(client, 1, &mut quotes);
        has_way_out |= network.add_candidates(client, &quotes);
    }
    if has_way_out && !budget.is_spent() {
        return Ok(());
    }

    // No other open site may serve these clients, so a flow has Σ demands ≤ Σ capacities.
    let terms = (clients.len() + stuck_sites.len()) as f64;
    let most_demand = problem.capacity_of(&stuck_sites) * (1.0 + ROUNDING + terms * f64::EPSILON);
    if !has_way_out && problem.demand_of(&clients) > most_demand {
        Err(Blocked::Clients(clients))
    } else {
        Err(Blocked::Undecided)
    }
}

/// `cheapest` has each client's cheapest site at the `tolls`.
fn shipment(
    problem: Problem<'_>,
    network: &Network<'_>,
    mut tolls: Vec<f64>,
    cheapest: &[Vec<Quote>],
) -> Result<Shipment, Blocked> {
    let allocation = network.allocation();
    if !allocation.fits(problem.split()) {
        return Err(Blocked::Undecided);
    }
    for toll in tolls.iter_mut().filter(|toll| toll.is_infinite()) {
        *toll = 0.0;
    }

    // For tolls uⱼ ≥ 0, a flow x that keeps to the capacities has
    //     Σ cᵢⱼ·xᵢⱼ ≥ Σ (cᵢⱼ + dᵢ·uⱼ)·xᵢⱼ − Σ uⱼ·capacityⱼ ≥ Σᵢ minⱼ (cᵢⱼ + dᵢ·uⱼ) − Σ uⱼ·capacityⱼ.
    let paid: f64 = cheapest.iter().map(|quotes| quotes[0].price).sum();
    let with_toll = allocation.open.iter().filter(|&&site| tolls[site] > 0.0);
    let refunded: f64 = with_toll
        .map(|&site| tolls[site] * problem.generous_room(site))
        .sum();
    let opening = problem.rule.opening_cost(&allocation.open);
    let terms = (problem.clients() + allocation.open.len()) as f64;
    let allowance = 2.0 * terms * f64::EPSILON * (paid + refunded + opening);

    let cost = allocation.cost(problem);
    Ok(Shipment {
        lower_bound: (opening + paid - refunded - allowance).min(cost),
        allocation,
        cost,
        tolls,
        work: network.work,
    })
}
