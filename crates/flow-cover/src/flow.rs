use rayon::prelude::*;

use crate::Instance;
use crate::instance::{Arc, ROUNDING};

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
    /// The search's tree: each node's parent, as a place in `reached`, and the arc from it.
    parents: Vec<(usize, Arc)>,
    /// After a failure: a deficient set, which is the near side of the minimum cut.
    pub reached: Vec<usize>,
    /// The suppliers that gave something.
    pub suppliers: Vec<usize>,
}

impl<'a> Flow<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let (flows, stamps) = (vec![0.0; instance.edges()], vec![0; instance.nodes()]);
        Self {
            instance,
            flows,
            used_edges: Vec::new(),
            stamps,
            stamp: 0,
            parents: Vec::new(),
            reached: Vec::new(),
            suppliers: Vec::new(),
        }
    }

    /// How much of its demand `node` cannot draw from the other nodes that pass `supplies`.
    pub fn shortfall(&mut self, node: usize, supplies: impl Fn(usize) -> bool) -> f64 {
        self.used_edges
            .drain(..)
            .for_each(|edge| self.flows[edge as usize] = 0.0);
        self.suppliers.clear();
        let demand = self.instance.demands()[node];
        let (mut missing, noise) = (demand, demand * ROUNDING / 16.0);
        while missing > demand * ROUNDING / 2.0 {
            if !self.augment(node, &supplies, &mut missing, noise) {
                // The verdict rests on the cut's own capacities, not on the rounding errors in the flow.
                let leaving = self
                    .reached
                    .iter()
                    .flat_map(|&inner| self.instance.arcs(inner))
                    .filter(|arc| self.stamps[arc.to as usize] != self.stamp);
                let capacity: f64 = leaving.map(|arc| arc.capacity).sum();
                return if self.instance.falls_short(capacity, node) {
                    demand - capacity
                } else {
                    0.0
                };
            }
        }
        0.0
    }

    /// Whether `node` is short when the sources and all nodes of higher rank supply it.
    ///
    /// A deficient set without a source has a node of highest rank, and this finds it there. So the sources
    /// serve everyone exactly when no node that is not a source is short in this sense.
    pub fn is_short(&mut self, node: usize, is_source: impl Fn(usize) -> bool) -> bool {
        let ranks = &self.instance.ranks;
        self.shortfall(node, |other| ranks[other] > ranks[node] || is_source(other)) > 0.0
    }

    #[inline]
    fn room(&self, arc: Arc) -> f64 {
        let flow = self.flows[arc.number as usize / 2];
        arc.capacity
            + if arc.number.is_multiple_of(2) {
                -flow
            } else {
                flow
            }
    }

    /// One breadth-first search, which pushes to each supplier that it meets. It goes on to twice the size
    /// at which it met the first, since other suppliers are likely to be about as near.
    fn augment(
        &mut self,
        node: usize,
        supplies: &impl Fn(usize) -> bool,
        missing: &mut f64,
        noise: f64,
    ) -> bool {
        if self.stamp == u32::MAX {
            self.stamps.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
        self.stamps[node] = self.stamp;
        self.reached.clear();
        self.reached.push(node);
        self.parents.clear();
        let (mut done, mut limit) = (0, usize::MAX);
        while done < self.reached.len().min(limit) {
            for &arc in self.instance.arcs(self.reached[done]) {
                let next = arc.to as usize;
                if self.stamps[next] == self.stamp || self.room(arc) <= noise {
                    continue;
                } else if supplies(next) {
                    *missing -= self.push(done, arc, *missing, noise);
                    limit = limit.min(2 * done + 1);
                    if *missing <= noise {
                        return true;
                    }
                } else {
                    self.stamps[next] = self.stamp;
                    self.reached.push(next);
                    self.parents.push((done, arc));
                }
            }
            done += 1;
        }
        limit != usize::MAX
    }

    /// Sends what fits, up to `most`, down the tree to the node at `place` and over `last`.
    fn push(&mut self, place: usize, last: Arc, most: f64, noise: f64) -> f64 {
        let path = || {
            std::iter::successors(Some((place, last)), |&(place, _)| {
                place.checked_sub(1).map(|up| self.parents[up])
            })
            .map(|(_, arc)| arc)
        };
        let Some(amount) = path().try_fold(most, |amount, arc| {
            Some(self.room(arc).min(amount)).filter(|&amount| amount > noise)
        }) else {
            return 0.0;
        };
        let mut step = Some((place, last));
        while let Some((place, arc)) = step {
            self.flows[arc.number as usize / 2] += if arc.number.is_multiple_of(2) {
                amount
            } else {
                -amount
            };
            self.used_edges.push(arc.number / 2);
            step = place.checked_sub(1).map(|up| self.parents[up]);
        }
        self.suppliers.push(last.to as usize);
        amount
    }
}

/// Asks `question` about each node, with one flow for each thread.
pub(crate) fn on_all_threads<T: Send>(
    instance: &Instance,
    nodes: &[usize],
    question: impl Fn(&mut Flow<'_>, usize) -> T + Sync,
) -> Vec<T> {
    let of_piece = |piece: &[usize]| {
        let mut flow = Flow::new(instance);
        piece
            .iter()
            .map(|&node| question(&mut flow, node))
            .collect::<Vec<T>>()
    };
    // Outside a solver's pool, nobody has asked for threads.
    if rayon::current_thread_index().is_none() {
        return of_piece(nodes);
    }
    nodes
        .par_chunks(nodes.len().div_ceil(rayon::current_num_threads()).max(64))
        .flat_map_iter(of_piece)
        .collect()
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
