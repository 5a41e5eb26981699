//! From a flow of split demand to whole clients.
//!
//! One site after another takes the clients who would lose most without it, which is a knapsack. The sites
//! that are farthest from spare room go first, so what does not fit is passed on toward that room.

use std::collections::VecDeque;

use solve_core::{Budget, Random};

use super::clusters::Clusters;
use super::problem::Problem;
use super::relaxation::{Item, Knapsack};
use super::repair::repair;
use super::tolls::{Quote, TolledSites};
use super::transport::Shipment;

/// The sites that a client may go to.
const CANDIDATES: usize = 6;
/// For a client with no candidate left, the next site counts as this many times dearer than any candidate.
const LAST_CHANCE: f64 = 3.0;

/// Clusters that fit, and that may use forbidden pairs.
pub(super) fn round(
    problem: Problem<'_>,
    shipment: &Shipment,
    random: &mut Random,
    budget: &Budget,
) -> Option<Clusters> {
    let open = &shipment.allocation.open;
    let sites = TolledSites::among(problem, open, |site| shipment.tolls[site]);
    let quotes = sites.cheapest_for_all(CANDIDATES);
    let mut clients_of = vec![Vec::new(); problem.sites()];
    for (client, quotes) in quotes.iter().enumerate() {
        for quote in quotes {
            clients_of[quote.site].push((client, quote.cost));
        }
    }

    let mut site_of: Vec<Option<usize>> = vec![None; problem.clients()];
    let mut is_filled = vec![false; problem.sites()];
    let mut knapsack = Knapsack::default();
    let mut packed = Vec::new();
    for site in by_distance_from_room(problem, shipment, &quotes)
        .into_iter()
        .rev()
    {
        is_filled[site] = true;
        let waiting = clients_of[site]
            .iter()
            .filter(|(client, _)| site_of[*client].is_none());
        let last_prices = waiting
            .clone()
            .filter_map(|(client, _)| quotes[*client].last());
        let dearest = last_prices
            .map(|quote| quote.price)
            .fold(f64::MIN_POSITIVE, f64::max);
        let item = |&(client, cost): &(usize, f64)| {
            let next = quotes[client].iter().find(|quote| !is_filled[quote.site]);
            Item {
                id: client,
                profit: next.map_or(LAST_CHANCE * dearest, |next| next.price) - cost,
                size: problem.demands[client],
            }
        };
        knapsack.fill(problem.room(site), waiting.map(item));
        knapsack.pack_whole(&mut packed);
        for &client in &packed {
            site_of[client] = Some(site);
        }
    }

    let cluster = |(site, quotes): (Option<usize>, &Vec<Quote>)| {
        let site = site.unwrap_or(quotes[0].site);
        open.partition_point(|&other| other < site)
    };
    let mut clusters = Clusters {
        medians: open.clone(),
        cluster_of: site_of.into_iter().zip(&quotes).map(cluster).collect(),
    };
    repair(problem, &mut clusters, random, budget).then_some(clusters)
}

/// The open sites, breadth first from those with room to spare, of which the roomiest come first. Two sites
/// are neighbours if they are some client's cheapest two.
fn by_distance_from_room(
    problem: Problem<'_>,
    shipment: &Shipment,
    quotes: &[Vec<Quote>],
) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); problem.sites()];
    for quotes in quotes {
        if let [first, second, ..] = quotes[..] {
            neighbours[first.site].push(second.site);
            neighbours[second.site].push(first.site);
        }
    }
    let loads = shipment.allocation.loads(problem);
    let spare = |site: usize| problem.capacity(site) - loads[site];
    let mut roomiest_first = shipment.allocation.open.clone();
    roomiest_first.sort_by(|&left, &right| spare(right).total_cmp(&spare(left)));

    // Less room than an average client takes is of little use.
    let mean_demand = problem.total_demand() / problem.clients() as f64;
    let with_room = roomiest_first.partition_point(|&site| spare(site) >= mean_demand);
    let (with_room, others) = roomiest_first.split_at(with_room);

    let mut order = Vec::new();
    let mut is_seen = vec![false; problem.sites()];
    let mut queue = VecDeque::new();
    for sources in [with_room].into_iter().chain(others.chunks(1)) {
        queue.extend(sources);
        while let Some(site) = queue.pop_front() {
            if !std::mem::replace(&mut is_seen[site], true) {
                order.push(site);
                queue.extend(&neighbours[site]);
            }
        }
    }
    order
}
