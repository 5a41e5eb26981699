//! Maximum flows between one node and its suppliers.
//!
//! Edges have no direction, so the flow is sent from the node to the suppliers. If it cannot meet the demand,
//! the last search has reached a set S that holds the node and no supplier, and whose leaving edges are all
//! full. Then cut(S) = the flow < the node's demand, so S is deficient. It is the smallest side of a minimum cut.

use crate::Instance;
use crate::instance::ROUNDING;
use crate::network::Arc;

/// A flow stops when it misses at most this part of the demand, which is well within what a supply may miss.
const NEARLY_MET: f64 = ROUNDING / 2.0;
/// An arc with no more room than this part of the demand is full: the rest may be rounding error.
const NOISE: f64 = ROUNDING / 16.0;
/// A search goes on to this multiple of the size at which it met the first supplier, since others are likely
/// to be about as near. More saves searches, and wastes more of the last one.
const SEARCH_GROWTH: usize = 2;
/// The searches between two looks at the clock.
const SEARCHES_PER_LOOK: u32 = 64;

/// An arc that a search has followed, from the node at the place `from` in `reached`.
#[derive(Clone, Copy)]
struct Step {
    from: usize,
    arc: Arc,
}

/// A maximum flow that stops once the demand is met, explores only near its node, and resets only what it
/// touched. One serves any number of questions.
pub(crate) struct Flow<'a> {
    instance: &'a Instance,
    /// On each edge, from its lower end.
    flows: Vec<f64>,
    used_edges: Vec<u32>,
    /// For each node, the search that last reached it.
    stamps: Vec<u32>,
    stamp: u32,
    /// The stamp at the last look at the clock.
    looked_at: u32,
    /// The search's tree: the step to each node of `reached` but the first.
    steps: Vec<Step>,
    /// The nodes of the last search. After a failure, they are a deficient set.
    pub reached: Vec<usize>,
    /// The suppliers that gave something.
    pub suppliers: Vec<usize>,
}

impl<'a> Flow<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            flows: vec![0.0; instance.edges()],
            used_edges: Vec::new(),
            stamps: vec![0; instance.nodes()],
            stamp: 0,
            looked_at: 0,
            steps: Vec::new(),
            reached: Vec::new(),
            suppliers: Vec::new(),
        }
    }

    /// How much of its demand `node` cannot draw from the other nodes that pass `supplies`.
    pub fn shortfall(&mut self, node: usize, supplies: impl Fn(usize) -> bool) -> f64 {
        for edge in self.used_edges.drain(..) {
            self.flows[edge as usize] = 0.0;
        }
        self.suppliers.clear();
        let demand = self.instance.demands()[node];
        let noise = demand * NOISE;
        let mut missing = demand;
        while missing > demand * NEARLY_MET {
            if !self.augment(node, &supplies, &mut missing, noise) {
                // The verdict rests on the cut's own capacities, not on the rounding errors in the flow.
                let capacity = self.cut_capacity();
                let is_short = self.instance.falls_short(capacity, node);
                return if is_short { demand - capacity } else { 0.0 };
            }
        }
        0.0
    }

    /// Whether `node` has the highest rank in some deficient set without a source. It is so if the sources
    /// and all nodes of higher rank together cannot meet its demand.
    ///
    /// A deficient set without a source has a node of highest rank, and this finds it there. So the sources
    /// serve everyone exactly when this is false for every other node.
    pub fn tops_unserved_set(&mut self, node: usize, is_source: impl Fn(usize) -> bool) -> bool {
        let ranks = &self.instance.ranks;
        self.is_short(node, |other| ranks[other] > ranks[node] || is_source(other))
    }

    /// Whether `node` has a [`shortfall`](Self::shortfall). If its own edges are too thin, it is a deficient set by
    /// itself, and needs no flow.
    pub fn is_short(&mut self, node: usize, supplies: impl Fn(usize) -> bool) -> bool {
        if self.instance.is_forced(node) {
            self.suppliers.clear();
            self.begin_search(node);
            return true;
        }
        self.shortfall(node, supplies) > 0.0
    }

    /// Whether it has searched enough, since it last said so, to be worth a look at the clock.
    pub fn is_time_to_look(&mut self) -> bool {
        let is_time = self.stamp.wrapping_sub(self.looked_at) >= SEARCHES_PER_LOOK;
        if is_time {
            self.looked_at = self.stamp;
        }
        is_time
    }

    /// The capacity of the edges that leave `reached`.
    fn cut_capacity(&self) -> f64 {
        let arcs = self
            .reached
            .iter()
            .flat_map(|&node| self.instance.arcs(node));
        let leaving = arcs.filter(|arc| !self.is_reached(arc.to as usize));
        leaving.map(|arc| arc.capacity).sum()
    }

    #[inline]
    fn is_reached(&self, node: usize) -> bool {
        self.stamps[node] == self.stamp
    }

    /// The residual capacity.
    #[inline]
    fn room(&self, arc: Arc) -> f64 {
        let flow = self.flows[arc.edge() as usize];
        arc.capacity + if arc.is_forward() { -flow } else { flow }
    }

    /// One breadth-first search, which pushes to each supplier that it meets. Returns whether it met any.
    fn augment(
        &mut self,
        node: usize,
        supplies: &impl Fn(usize) -> bool,
        missing: &mut f64,
        noise: f64,
    ) -> bool {
        const NO_SUPPLIER_YET: usize = usize::MAX;
        self.begin_search(node);
        let mut place = 0;
        let mut limit = NO_SUPPLIER_YET;
        while place < self.reached.len().min(limit) {
            for &arc in self.instance.arcs(self.reached[place]) {
                let next = arc.to as usize;
                if self.is_reached(next) || self.room(arc) <= noise {
                    continue;
                }
                let step = Step { from: place, arc };
                if supplies(next) {
                    *missing -= self.push(step, *missing, noise);
                    limit = limit.min(SEARCH_GROWTH * place + 1);
                    if *missing <= noise {
                        return true;
                    }
                } else {
                    self.stamps[next] = self.stamp;
                    self.reached.push(next);
                    self.steps.push(step);
                }
            }
            place += 1;
        }
        limit != NO_SUPPLIER_YET
    }

    #[inline]
    fn begin_search(&mut self, node: usize) {
        if self.stamp == u32::MAX {
            self.stamps.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
        self.stamps[node] = self.stamp;
        self.reached.clear();
        self.reached.push(node);
        self.steps.clear();
    }

    /// Sends what fits, up to `most`, along the path that ends with `last`, and returns the amount.
    fn push(&mut self, last: Step, most: f64, noise: f64) -> f64 {
        let mut amount = most;
        for arc in path_back(&self.steps, last) {
            amount = self.room(arc).min(amount);
            // An earlier push of the same search may have filled the path.
            if amount <= noise {
                return 0.0;
            }
        }
        for arc in path_back(&self.steps, last) {
            self.flows[arc.edge() as usize] += if arc.is_forward() { amount } else { -amount };
            self.used_edges.push(arc.edge());
        }
        self.suppliers.push(last.arc.to as usize);
        amount
    }
}

/// The arcs from `last` back to the root of the search's tree.
#[inline]
fn path_back(steps: &[Step], last: Step) -> impl Iterator<Item = Arc> {
    let previous = |step: &Step| step.from.checked_sub(1).map(|place| steps[place]);
    std::iter::successors(Some(last), previous).map(|step| step.arc)
}

#[cfg(test)]
mod tests {
    use petgraph::algo::ford_fulkerson;
    use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn it_matches_petgraph_question_after_question(edges in vec((0..14_u32, 0..14_u32, 0..9_u32), 0..45), demands in vec(0..30_u32, 14), suppliers in 0..1_u32 << 14) {
            let mut network = UnGraph::<u32, u32>::default();
            demands.iter().for_each(|&demand| _ = network.add_node(demand));
            network.extend_with_edges(&edges);
            let instance = Instance::from_graph(&network, |&demand| demand.into(), |&capacity| capacity.into()).unwrap();
            let mut flow = Flow::new(&instance);
            for node in 0..14 {
                let supplies = |other: u32| other != node && (suppliers & suppliers >> 3) >> other & 1 == 1;
                let both_ways = edges.iter().filter(|edge| edge.0 != edge.1).flat_map(|&(from, to, capacity)| [(from, to, capacity), (to, from, capacity)]);
                let to_sink = (0..14).map(|other| (other, 14, if supplies(other) { 1000 } else { 0 }));
                let (most, _) = ford_fulkerson(&DiGraph::<(), u32>::from_edges(both_ways.chain(to_sink)), NodeIndex::new(node as usize), NodeIndex::new(14));
                let expected = demands[node as usize].saturating_sub(most);
                prop_assert_eq!(flow.shortfall(node as usize, |other| supplies(other as u32)), f64::from(expected));
            }
        }
    }
}
