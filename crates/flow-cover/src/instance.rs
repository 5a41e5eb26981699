use std::cmp::Reverse;

use petgraph::graph::UnGraph;
use rand::seq::SliceRandom;
use solve_core::Key;

use crate::Error;
use crate::network::{Arc, Edge, Network};

/// A supply may miss a demand by this part of it, so that 0.1 and 0.7 meet 0.8.
pub(crate) const ROUNDING: f64 = 1e-12;

/// A network with capacities and demands, and perhaps a cost for each source. Nodes count from 0.
#[derive(Clone, Debug)]
pub struct Instance {
    network: Network,
    demands: Vec<f64>,
    costs: Option<Vec<f64>>,
    /// The nodes in ascending order of demand.
    pub(crate) by_demand: Vec<usize>,
    /// Each node's place in that order.
    pub(crate) ranks: Vec<u32>,
}

impl Instance {
    /// Takes each node's demand, and each edge's ends and capacity. Parallel edges add up, and loops are ignored.
    ///
    /// # Errors
    /// If an edge names a node that does not exist, or a number is negative, not finite or above 1e50.
    pub fn new(
        demands: Vec<f64>,
        links: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        let demands = amounts("the demand of node", demands)?;
        let edges = checked_edges(demands.len(), links)?;
        let network = Network::new(demands.len(), edges);
        let by_demand = by_demand(&demands);
        let mut ranks = vec![0; demands.len()];
        for (&node, rank) in by_demand.iter().zip(0..) {
            ranks[node] = rank;
        }
        Ok(Self {
            network,
            demands,
            costs: None,
            by_demand,
            ranks,
        })
    }

    /// As [`new`](Self::new), from a graph of petgraph 0.8. A node's number is its index.
    ///
    /// # Errors
    /// If a number is negative, not finite or above 1e50.
    pub fn from_graph<N, E>(
        graph: &UnGraph<N, E>,
        demand: impl Fn(&N) -> f64,
        capacity: impl Fn(&E) -> f64,
    ) -> Result<Self, Error> {
        let links = graph.raw_edges().iter().map(|edge| {
            (
                edge.source().index(),
                edge.target().index(),
                capacity(&edge.weight),
            )
        });
        Self::new(graph.node_weights().map(demand).collect(), links)
    }

    /// Gives each node a cost as a source. The objective is then their cost, and not their number.
    ///
    /// # Errors
    /// If there is not one cost for each node, or one is negative, not finite or above 1e50.
    pub fn with_costs(self, costs: Vec<f64>) -> Result<Self, Error> {
        if costs.len() != self.nodes() {
            return Err(Error::Instance(format!(
                "expected {} costs, found {}",
                self.nodes(),
                costs.len()
            )));
        }
        Ok(Self {
            costs: Some(amounts("the cost of node", costs)?),
            ..self
        })
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.demands.len()
    }

    /// The number of edges, with parallel ones counted once.
    pub fn edges(&self) -> usize {
        self.network.edges()
    }

    /// Each edge's ends and capacity.
    pub fn links(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let from = |node: usize| {
            self.arcs(node)
                .iter()
                .map(move |arc| (node, arc.to as usize, arc.capacity))
        };
        (0..self.nodes())
            .flat_map(from)
            .filter(|(from, to, _)| from < to)
    }

    /// Each node's demand.
    pub fn demands(&self) -> &[f64] {
        &self.demands
    }

    /// Each node's cost as a source, if they have any.
    pub fn costs(&self) -> Option<&[f64]> {
        self.costs.as_deref()
    }

    pub(crate) fn cost(&self, node: usize) -> f64 {
        self.costs().map_or(1.0, |costs| costs[node])
    }

    /// The first of the cheapest of `nodes`.
    pub(crate) fn cheapest(&self, nodes: impl Iterator<Item = usize>) -> Option<usize> {
        nodes.min_by(|&left, &right| self.cost(left).total_cmp(&self.cost(right)))
    }

    /// Nodes of equal cost go by number.
    pub(crate) fn sort_dearest_first(&self, nodes: &mut [usize]) {
        nodes.sort_unstable_by_key(|&node| (Reverse(Key::new(self.cost(node))), node));
    }

    #[inline]
    pub(crate) fn arcs(&self, node: usize) -> &[Arc] {
        self.network.arcs(node)
    }

    /// Whether a supply is too little for a node.
    pub(crate) fn falls_short(&self, supply: f64, node: usize) -> bool {
        supply < self.demands[node] * (1.0 - ROUNDING)
    }

    /// Whether a node's own edges are too thin for it, so that it is a source in every solution.
    #[inline]
    pub(crate) fn is_forced(&self, node: usize) -> bool {
        let capacity = self.arcs(node).iter().map(|arc| arc.capacity).sum();
        self.falls_short(capacity, node)
    }

    /// The same for each node.
    pub(crate) fn forced_marks(&self) -> Vec<bool> {
        (0..self.nodes()).map(|node| self.is_forced(node)).collect()
    }
}

fn checked_edges(
    nodes: usize,
    links: impl IntoIterator<Item = (usize, usize, f64)>,
) -> Result<Vec<Edge>, Error> {
    let (ends, capacities): (Vec<_>, Vec<_>) = links
        .into_iter()
        .map(|(from, to, capacity)| ((from.min(to), from.max(to)), capacity))
        .unzip();
    let capacities = amounts("the capacity of edge", capacities)?;
    // Nodes and arcs, of which an edge has two, are numbered in 32 bits.
    if nodes.max(capacities.len()) > i32::MAX as usize {
        return Err(Error::Instance("there are too many nodes or edges".into()));
    }
    let mut edges = Vec::with_capacity(ends.len());
    for (number, ((low, high), capacity)) in ends.into_iter().zip(capacities).enumerate() {
        if high >= nodes {
            return Err(Error::Instance(format!(
                "edge {number} names node {high}, which does not exist"
            )));
        }
        edges.push(Edge {
            low: low as u32,
            high: high as u32,
            capacity,
        });
    }
    Ok(edges)
}

/// The nodes in ascending order of demand.
///
/// Equal demands go in a shuffled order. The nodes of higher rank are then spread over the network, so a flow
/// to them stays near, and all flows together take about n log n steps instead of n².
fn by_demand(demands: &[f64]) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..demands.len()).collect();
    nodes.shuffle(&mut solve_core::random_stream(0, 0));
    nodes.sort_by_cached_key(|&node| Key::new(demands[node]));
    nodes
}

/// Checks that each value is in range, and turns −0 into 0, as a [`Key`] needs.
fn amounts(what: &str, mut values: Vec<f64>) -> Result<Vec<f64>, Error> {
    for (at, value) in values.iter_mut().enumerate() {
        if !(0.0..=solve_core::LARGEST_VALUE).contains(value) {
            return Err(Error::Instance(format!(
                "{what} {at} is {value}, which is out of range"
            )));
        }
        *value = value.abs();
    }
    Ok(values)
}
