//! The routes between many origins and many destinations, without a matrix.
//!
//! `hierarchy` contracts the network to a core. An origin enters the core by a few *gates*, and the table holds
//! the cost from each gate to each destination. A route is the best over its origin's gates, unless it is one
//! of the short ones that stay below the core, which are listed. After Bast, Funke, Sanders and Schultes, "Fast
//! routing in road networks with transit nodes".
//!
//! Destinations that lie close together form a *block* of columns, with a lower bound from each gate. So the
//! nearest ones are found without looking at the others.

mod building;
mod contraction;
mod distances;
mod hierarchy;

use self::building::Builder;
use crate::cost::Cost;
use crate::graph::Lists;
use crate::search::Label;
use crate::{Error, Roads, Route, Spot, Watch};

const BLOCK: usize = 16;

/// Which way the journeys of a [`Table`] go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// From each origin to each destination.
    #[default]
    There,
    /// From each destination to each origin.
    Back,
}

/// The fastest routes between some origins and some destinations, which each count from 0.
///
/// Its memory grows with their sum rather than their product. Origins cost much less than destinations.
#[derive(Debug)]
pub struct Table {
    /// For each origin: its gates, and its routes below the core in the order of their columns.
    gates: Lists<Label>,
    local: Lists<Label>,
    gate_count: usize,
    /// For each block, for each gate.
    costs: Vec<[Cost; BLOCK]>,
    /// For each gate, for each block: the least time and the least length.
    least: Vec<Cost>,
    destination_of_column: Vec<u32>,
    column_of_destination: Vec<u32>,
}

impl Roads {
    /// Finds the fastest route between each origin and each destination, which must be spots of these roads.
    ///
    /// # Errors
    /// If it is interrupted, or both are far too many.
    pub fn table(
        &self,
        origins: &[Spot],
        destinations: &[Spot],
        direction: Direction,
        watch: &Watch,
    ) -> Result<Table, Error> {
        Builder::table(self, [origins, destinations], direction, None, watch)
    }

    /// The same with a core of about so many nodes, so that tests can reach every depth on a small network.
    #[doc(hidden)]
    pub fn table_with_core(
        &self,
        spots: [&[Spot]; 2],
        direction: Direction,
        nodes: usize,
    ) -> Result<Table, Error> {
        Builder::table(self, spots, direction, Some(nodes), &Watch::default())
    }
}

impl Table {
    fn from_parts(
        gates: Lists<Label>,
        local: Lists<Label>,
        gate_count: usize,
        costs: Vec<[Cost; BLOCK]>,
        destination_of_column: Vec<u32>,
    ) -> Self {
        let blocks = destination_of_column.len().div_ceil(BLOCK);
        let mut least = vec![Cost::NO_ROUTE; costs.len()];
        for (at, row) in costs.iter().enumerate() {
            let block = at / gate_count;
            let gate = at % gate_count;
            least[gate * blocks + block] = row
                .iter()
                .copied()
                .fold(Cost::NO_ROUTE, Cost::least_of_each);
        }
        let mut column_of_destination = vec![0; destination_of_column.len()];
        for (&destination, column) in destination_of_column.iter().zip(0..) {
            column_of_destination[destination as usize] = column;
        }
        Self {
            gates,
            local,
            gate_count,
            costs,
            least,
            destination_of_column,
            column_of_destination,
        }
    }

    /// The number of origins.
    pub fn origins(&self) -> usize {
        self.gates.owners()
    }

    /// The number of destinations.
    pub fn destinations(&self) -> usize {
        self.destination_of_column.len()
    }

    /// None if there is no route, or one of the two does not exist.
    pub fn route(&self, origin: usize, destination: usize) -> Option<Route> {
        let exists = origin < self.origins() && destination < self.destinations();
        exists.then(|| self.cost(origin, destination).route())?
    }

    /// An origin's route to each destination. That is much faster than asking for each. It is empty if there is
    /// no such origin.
    pub fn row(&self, origin: usize) -> Vec<Option<Route>> {
        if origin >= self.origins() {
            return Vec::new();
        }
        self.costs_from(origin)
            .into_iter()
            .map(Cost::route)
            .collect()
    }

    fn blocks(&self) -> usize {
        self.destinations().div_ceil(BLOCK)
    }

    fn cost(&self, origin: usize, destination: usize) -> Cost {
        let column = self.column_of_destination[destination];
        let local = self.local.of(origin as u32);
        let below_core = match local.binary_search_by_key(&column, |route| route.node) {
            Ok(at) => local[at].cost,
            Err(_) => Cost::NO_ROUTE,
        };
        let block = &self.costs[column as usize / BLOCK * self.gate_count..];
        let through = |gate: &Label| gate.cost + block[gate.node as usize][column as usize % BLOCK];
        self.gates
            .of(origin as u32)
            .iter()
            .map(through)
            .fold(below_core, Cost::min)
    }

    fn costs_from(&self, origin: usize) -> Vec<Cost> {
        let mut costs = vec![Cost::NO_ROUTE; self.destinations()];
        for block in 0..self.blocks() {
            self.visit_block(origin, block, |destination, cost| costs[destination] = cost);
        }
        costs
    }

    /// Visits each of the block's destinations, with its cost.
    #[inline]
    fn visit_block(&self, origin: usize, block: usize, mut visit: impl FnMut(usize, Cost)) {
        let mut costs = [Cost::NO_ROUTE; BLOCK];
        for gate in self.gates.of(origin as u32) {
            let onward = &self.costs[block * self.gate_count + gate.node as usize];
            for (cost, &onward) in costs.iter_mut().zip(onward) {
                *cost = (*cost).min(gate.cost + onward);
            }
        }
        let first = block * BLOCK;
        let local = self.local.of(origin as u32);
        let later = &local[local.partition_point(|route| (route.node as usize) < first)..];
        for route in later
            .iter()
            .take_while(|route| (route.node as usize) < first + BLOCK)
        {
            let cost = &mut costs[route.node as usize - first];
            *cost = route.cost.min(*cost);
        }
        for (&destination, cost) in self.destination_of_column[first..].iter().zip(costs) {
            visit(destination as usize, cost);
        }
    }

    /// For each block, a time and a length that none of its routes is below. A route through a gate is ≥ the
    /// way to the gate + the block's least from there, in each of the two figures.
    fn block_bounds(&self, origin: usize) -> Vec<Cost> {
        let mut bounds = vec![Cost::NO_ROUTE; self.blocks()];
        for gate in self.gates.of(origin as u32) {
            let onward = &self.least[gate.node as usize * self.blocks()..];
            for (bound, &onward) in bounds.iter_mut().zip(onward) {
                *bound = bound.least_of_each(gate.cost + onward);
            }
        }
        for route in self.local.of(origin as u32) {
            let bound = &mut bounds[route.node as usize / BLOCK];
            *bound = bound.least_of_each(route.cost);
        }
        bounds
    }
}
