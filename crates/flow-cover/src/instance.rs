use petgraph::graph::UnGraph;
use rand::seq::SliceRandom;

use crate::Error;

/// A supply may miss a demand by this part of it, so that 0.1 and 0.7 meet 0.8.
pub(crate) const ROUNDING: f64 = 1e-12;

/// One direction of an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub to: u32,
    /// Twice the edge's number, and 1 more for the direction from its higher end.
    pub number: u32,
    pub capacity: f64,
}

/// A network with capacities and demands, and perhaps a cost for each source. Nodes count from 0.
#[derive(Clone, Debug)]
pub struct Instance {
    starts: Vec<usize>,
    arcs: Vec<Arc>,
    demands: Vec<f64>,
    costs: Option<Vec<f64>>,
    /// The nodes in ascending order of demand, and each one's place in that order.
    pub(crate) by_demand: Vec<usize>,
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
        let (ends, capacities): (Vec<_>, Vec<_>) = links
            .into_iter()
            .map(|(from, to, capacity)| ((from.min(to), from.max(to)), capacity))
            .unzip();
        let capacities = amounts("the capacity of edge", capacities)?;
        if demands.len().max(capacities.len()) > i32::MAX as usize {
            return Err(Error::Instance("there are too many nodes or edges".into()));
        } else if let Some(edge) = ends.iter().position(|&(_, high)| high >= demands.len()) {
            return Err(Error::Instance(format!(
                "edge {edge} names node {}, which does not exist",
                ends[edge].1
            )));
        }
        let mut edges: Vec<_> = ends
            .into_iter()
            .map(|(low, high)| (low as u32, high as u32))
            .zip(capacities)
            .filter(|((low, high), _)| low != high)
            .collect();
        edges.sort_by_key(|edge| edge.0);
        edges.dedup_by(|later, earlier| {
            (later.0 == earlier.0)
                .then(|| earlier.1 += later.1)
                .is_some()
        });

        let mut starts = vec![0; demands.len() + 1];
        edges
            .iter()
            .flat_map(|&((low, high), _)| [low, high])
            .for_each(|end| starts[end as usize + 1] += 1);
        (0..demands.len()).for_each(|node| starts[node + 1] += starts[node]);
        let (mut next, mut arcs) = (
            starts.clone(),
            vec![
                Arc {
                    to: 0,
                    number: 0,
                    capacity: 0.0
                };
                2 * edges.len()
            ],
        );
        for (edge, ((low, high), capacity)) in (0..).zip(edges) {
            for (from, to, number) in [
                (low as usize, high, 2 * edge),
                (high as usize, low, 2 * edge + 1),
            ] {
                arcs[next[from]] = Arc {
                    to,
                    number,
                    capacity,
                };
                next[from] += 1;
            }
        }

        // Equal demands go in a shuffled order. The nodes of higher rank are then spread over the network,
        // so a flow to them stays near, and all flows together take about n log n steps instead of n².
        let mut by_demand: Vec<usize> = (0..demands.len()).collect();
        by_demand.shuffle(&mut solve_core::random_stream(0, 0));
        by_demand.sort_by_cached_key(|&node| demands[node].to_bits());
        let mut ranks = vec![0; demands.len()];
        by_demand
            .iter()
            .zip(0..)
            .for_each(|(&node, rank)| ranks[node] = rank);
        Ok(Self {
            starts,
            arcs,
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
        self.arcs.len() / 2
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

    #[inline]
    pub(crate) fn arcs(&self, node: usize) -> &[Arc] {
        &self.arcs[self.starts[node]..self.starts[node + 1]]
    }

    /// Whether a supply is too little for a node.
    pub(crate) fn falls_short(&self, supply: f64, node: usize) -> bool {
        supply < self.demands[node] * (1.0 - ROUNDING)
    }

    /// For each node, whether its own edges are too thin for it, so that it is a source in every solution.
    pub(crate) fn forced_marks(&self) -> Vec<bool> {
        (0..self.nodes())
            .map(|node| {
                self.falls_short(self.arcs(node).iter().map(|arc| arc.capacity).sum(), node)
            })
            .collect()
    }
}

fn amounts(what: &str, values: Vec<f64>) -> Result<Vec<f64>, Error> {
    let checked =
        |(at, value): (usize, f64)| match (0.0..=solve_core::LARGEST_VALUE).contains(&value) {
            true => Ok(value.abs()),
            false => Err(Error::Instance(format!(
                "{what} {at} is {value}, which is out of range"
            ))),
        };
    values.into_iter().enumerate().map(checked).collect()
}
