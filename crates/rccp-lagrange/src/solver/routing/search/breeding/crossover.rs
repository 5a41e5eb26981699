//! The edge assembly crossover: a child is one parent with some of its legs exchanged for the other's.
//!
//! With all depots as one node, the legs that only one parent has form cycles that take a leg from each in
//! turn. Exchanging the legs of such a cycle leaves every customer two legs. Loops that it cuts off from the
//! depots are spliced into a tour.
//!
//! From Nagata and Bräysy, "Edge assembly-based memetic algorithm for the capacitated vehicle routing problem".

use rand::RngExt;
use rand::seq::SliceRandom;
use solve_core::Random;

use super::legs::{Legs, legs_of};
use super::splice::splice;
use crate::Tour;
use crate::solver::routing::search::network::Network;

/// The share of the children that exchange a block of cycles, and not a single one.
const BLOCK_SHARE: f64 = 0.5;
/// A cycle joins a block by this chance, if it passes a customer of the first or one of so many neighbours.
const JOINING_CHANCE: f64 = 0.5;
const BLOCK_NEIGHBOURS: usize = 3;

pub(super) struct Crossover<'a> {
    network: &'a Network<'a>,
    first: Legs,
    /// In each, the first parent's legs lead from the nodes at even places, and the second's lead to them.
    cycles: Vec<Vec<usize>>,
}

pub(super) struct Child {
    pub routes: Vec<Vec<usize>>,
    /// The customers whose legs differ from the first parent's.
    pub changed: Vec<usize>,
}

impl<'a> Crossover<'a> {
    pub fn new(
        network: &'a Network<'a>,
        first: &[Tour],
        second: &[Tour],
        random: &mut Random,
    ) -> Self {
        let count = first.len().max(second.len());
        let all_of_first = Legs::of(network, first, count);
        let mut only_first = all_of_first.clone();
        let mut only_second_reversed = Legs::none(network);
        for (from, to) in legs_of(second, count, network.customers) {
            if !only_first.remove(from, to) {
                only_second_reversed.add(to, from);
            }
        }
        let mut cycles = alternating_cycles([only_first, only_second_reversed], random);
        cycles.shuffle(random);
        Self {
            network,
            first: all_of_first,
            cycles,
        }
    }

    /// There is none if the parents are the same.
    pub fn cycles(&self) -> usize {
        self.cycles.len()
    }

    /// The child with this cycle exchanged, and perhaps some near it.
    pub fn child(&self, centre: usize, random: &mut Random) -> Child {
        let depot = self.network.customers;
        let mut legs = self.first.clone();
        let mut changed = Vec::new();
        for cycle in self.block(centre, random) {
            for at in (0..cycle.len()).step_by(2) {
                legs.remove(cycle[at], cycle[at + 1]);
                legs.add(cycle[(at + 2) % cycle.len()], cycle[at + 1]);
            }
            changed.extend(cycle.iter().filter(|&&node| node != depot));
        }

        let mut routes: Vec<Vec<usize>> =
            std::iter::from_fn(|| legs.take_loop(depot, random)).collect();
        routes.retain(|route| !route.is_empty());
        for start in 0..depot {
            if let Some(mut stops) = legs.take_loop(start, random) {
                stops.push(start);
                changed.extend(splice(self.network, stops, &mut routes));
            }
        }
        Child { routes, changed }
    }

    fn block(&self, centre: usize, random: &mut Random) -> Vec<&[usize]> {
        let mut block = vec![&self.cycles[centre][..]];
        if !random.random_bool(BLOCK_SHARE) {
            return block;
        }
        let depot = self.network.customers;
        let mut is_near = vec![false; depot + 1];
        for &customer in block[0].iter().filter(|&&node| node != depot) {
            is_near[customer] = true;
            let nearest = self.network.successors(customer);
            for near in nearest.iter().take(BLOCK_NEIGHBOURS) {
                is_near[near.customer as usize] = true;
            }
        }
        for (number, cycle) in self.cycles.iter().enumerate() {
            let passes_near = cycle.iter().any(|&node| is_near[node]);
            if number != centre && passes_near && random.random_bool(JOINING_CHANCE) {
                block.push(cycle);
            }
        }
        block
    }
}

/// Walks over the legs of the two parents in turn, and cuts a cycle off whenever it closes one.
fn alternating_cycles(mut legs: [Legs; 2], random: &mut Random) -> Vec<Vec<usize>> {
    let mut cycles = Vec::new();
    for start in 0..legs[0].nodes() {
        let mut path = vec![start];
        while let Some(next) = legs[(path.len() - 1) % 2].take(path[path.len() - 1], random) {
            let mut same_turn = (path.len() % 2..path.len()).step_by(2);
            let Some(closed) = same_turn.find(|&at| path[at] == next) else {
                path.push(next);
                continue;
            };
            let mut cycle = path[closed..].to_vec();
            cycle.rotate_left(closed % 2);
            cycles.push(cycle);
            path.truncate(closed + 1);
        }
    }
    cycles
}
