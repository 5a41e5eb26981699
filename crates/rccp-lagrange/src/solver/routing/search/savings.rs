//! Joins customers into chains by the savings of Clarke and Wright, "Scheduling of vehicles from a central
//! depot to a number of delivery points".

use rayon::prelude::*;

use super::network::Network;
use super::prices::{Goal, Totals};

/// The neighbours that a customer may be joined to.
const CANDIDATES: usize = 30;

/// Chains within the `goal`'s upper limits, and no fewer than `fewest`. Each is in the order to drive.
pub(super) fn chains(network: &Network<'_>, goal: &Goal, fewest: usize) -> Vec<Vec<usize>> {
    let mut chains = Chains::new(network);
    let mut savings = Vec::new();
    for from in 0..network.customers {
        for near in network.successors(from).iter().take(CANDIDATES) {
            let to = near.customer as usize;
            let saving = chains.way_back[from] + chains.way_out[to] - near.length;
            savings.push((saving, from as u32, near.customer));
        }
    }
    savings.par_sort_by(|left, right| right.0.total_cmp(&left.0));

    let mut count = network.customers;
    for (saving, from, to) in savings {
        if count <= fewest || (saving < 0.0 && goal.may_be_empty) {
            break;
        }
        count -= usize::from(chains.join(from as usize, to as usize, saving, goal));
    }
    chains.in_order()
}

struct Chains {
    /// Whether a chain is as long in one direction as in the other.
    may_turn: bool,
    /// Each customer's legs from and to its best depot.
    way_out: Vec<f64>,
    way_back: Vec<f64>,
    /// The customers before and after each. If chains may turn, the two are in any order.
    links: Vec<[Option<usize>; 2]>,
    /// These two hold at the ends of a chain.
    other_end: Vec<usize>,
    totals: Vec<Totals>,
}

impl Chains {
    fn new(network: &Network<'_>) -> Self {
        let instance = network.instance;
        let customers = 0..network.customers;
        let depot = |customer| network.customers + network.near_depots(customer)[0];
        let out = |customer| network.leg(depot(customer), customer);
        let back = |customer| network.leg(customer, depot(customer));
        let alone = |customer| Totals {
            length: out(customer) + back(customer) + instance.stop_time(customer),
            load: instance.load(customer),
            stops: 1.0,
        };
        Self {
            may_turn: !instance.has_direction(),
            way_out: customers.clone().map(out).collect(),
            way_back: customers.clone().map(back).collect(),
            links: vec![[None; 2]; network.customers],
            other_end: customers.clone().collect(),
            totals: customers.map(alone).collect(),
        }
    }

    /// Says whether the two are free ends of chains that fit into one.
    fn join(&mut self, from: usize, to: usize, saving: f64, goal: &Goal) -> bool {
        let free_side = |customer: usize, side: usize| {
            let sides = [side, if self.may_turn { 1 - side } else { side }];
            sides
                .into_iter()
                .find(|&side| self.links[customer][side].is_none())
        };
        let (Some(from_side), Some(to_side)) = (free_side(from, 1), free_side(to, 0)) else {
            return false;
        };
        let joined = Totals {
            length: self.totals[from].length + self.totals[to].length - saving,
            load: self.totals[from].load + self.totals[to].load,
            stops: self.totals[from].stops + self.totals[to].stops,
        };
        if self.other_end[from] == to || !goal.has_room_for(joined) {
            return false;
        }
        self.links[from][from_side] = Some(to);
        self.links[to][to_side] = Some(from);
        let first = self.other_end[from];
        let last = self.other_end[to];
        for (end, other) in [(first, last), (last, first)] {
            self.other_end[end] = other;
            self.totals[end] = joined;
        }
        true
    }

    fn in_order(&self) -> Vec<Vec<usize>> {
        let is_first = |&customer: &usize| match self.links[customer] {
            [Some(_), Some(_)] => false,
            _ if self.may_turn => customer <= self.other_end[customer],
            [before, _] => before.is_none(),
        };
        let chain_from = |first: usize| {
            let mut chain = vec![first];
            let mut previous = None;
            let mut here = first;
            while let Some(next) = self.links[here]
                .into_iter()
                .flatten()
                .find(|&next| Some(next) != previous)
            {
                chain.push(next);
                previous = Some(here);
                here = next;
            }
            chain
        };
        (0..self.links.len())
            .filter(is_first)
            .map(chain_from)
            .collect()
    }
}
