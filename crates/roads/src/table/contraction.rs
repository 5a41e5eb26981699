//! Takes nodes out of a graph, and adds the shortcuts that keep the costs between the others.
//!
//! From Geisberger, Sanders, Schultes and Delling, "Contraction hierarchies: faster and simpler hierarchical
//! routing in road networks". A round takes out many nodes at once, of which no two are neighbours.

use rayon::prelude::*;

use crate::graph::{Arc, Graph};
use crate::search::{Label, Search};
use crate::{Error, Watch};

/// The search for a way round a node settles no more nodes than this. Giving up costs only a needless shortcut.
const MOST_SETTLED: usize = 24;
/// Each thread gets so many batches of a round's nodes.
const BATCHES_PER_THREAD: usize = 4;
/// Multiplying by it scatters numbers, which breaks ties between neighbours without a pattern.
const SCATTER: u32 = 0x9e37_79b1;

/// The nodes that are left, numbered anew.
pub(super) struct Remainder {
    /// Each one's number in the whole graph.
    pub names: Vec<u32>,
    pub forward: Graph,
    pub backward: Graph,
}

/// What a round did.
pub(super) struct Round {
    /// The nodes that it took out, as the last remainder numbered them, in ascending order.
    pub removed: Vec<u32>,
    pub remainder: Remainder,
    /// The arcs that its searches looked at.
    pub work: usize,
}

#[derive(Default)]
struct Shortcuts {
    arcs: Vec<(u32, Arc)>,
    work: usize,
}

impl Remainder {
    pub fn nodes(&self) -> usize {
        self.names.len()
    }

    pub fn arcs(&self) -> usize {
        self.forward.items().len()
    }

    pub fn contract(&self, watch: &Watch) -> Result<Round, Error> {
        let is_removed: Vec<bool> = (0..self.nodes() as u32)
            .into_par_iter()
            .map(|node| self.is_next(node))
            .collect();
        let removed: Vec<u32> = (0..self.nodes() as u32)
            .filter(|&node| is_removed[node as usize])
            .collect();
        let find = |batch: &[u32]| {
            let mut search = Search::new(self.nodes());
            let mut shortcuts = Shortcuts::default();
            for &node in batch {
                watch.check()?;
                self.add_shortcuts(node, &is_removed, &mut search, &mut shortcuts);
            }
            Ok(shortcuts)
        };
        let batch = removed
            .len()
            .div_ceil(BATCHES_PER_THREAD * rayon::current_num_threads());
        let found: Vec<Shortcuts> = removed
            .par_chunks(batch.max(1))
            .map(find)
            .collect::<Result<_, Error>>()?;
        let shortcuts = found.iter().flat_map(|found| found.arcs.iter().copied());
        Ok(Round {
            removed,
            remainder: self.without(&is_removed, &Graph::new(self.nodes(), shortcuts)),
            work: found.iter().map(|found| found.work).sum(),
        })
    }

    /// Whether a node could need fewer shortcuts than any of its neighbours.
    fn is_next(&self, node: u32) -> bool {
        let rank = |node: u32| {
            let pairs = self.forward.of(node).len() * self.backward.of(node).len();
            (pairs, self.names[node as usize].wrapping_mul(SCATTER))
        };
        let own = rank(node);
        let mut neighbours = self.forward.of(node).iter().chain(self.backward.of(node));
        neighbours.all(|arc| own <= rank(arc.to))
    }

    /// A way in and out of the node needs a shortcut unless another is as cheap. That may pass the nodes that
    /// this round removes later, as if they went in the order of their numbers.
    fn add_shortcuts(
        &self,
        node: u32,
        is_removed: &[bool],
        search: &mut Search,
        shortcuts: &mut Shortcuts,
    ) {
        let leaving = self.forward.of(node);
        for entering in self.backward.of(node).iter().filter(|arc| arc.to != node) {
            let lacks_witness = |search: &Search, arc: &Arc| {
                arc.to != node && search.cost(arc.to) > entering.cost + arc.cost
            };
            search.start([Label {
                node: entering.to,
                ..Label::default()
            }]);
            for _ in 0..MOST_SETTLED {
                let open = leaving.iter().filter(|arc| lacks_witness(search, arc));
                let Some(limit) = open.map(|arc| entering.cost + arc.cost).max() else {
                    break;
                };
                let Some(label) = search.settle().filter(|label| label.cost < limit) else {
                    break;
                };
                for arc in self.forward.of(label.node) {
                    let cost = label.cost + arc.cost;
                    if cost <= limit && (arc.to > node || !is_removed[arc.to as usize]) {
                        search.offer(Label { cost, node: arc.to });
                    }
                }
                shortcuts.work += self.forward.of(label.node).len() + leaving.len();
            }
            for arc in leaving.iter().filter(|arc| lacks_witness(search, arc)) {
                shortcuts.arcs.push((
                    entering.to,
                    Arc {
                        cost: entering.cost + arc.cost,
                        ..*arc
                    },
                ));
            }
        }
    }

    /// Of parallel arcs, the cheapest stays.
    fn without(&self, is_removed: &[bool], shortcuts: &Graph) -> Self {
        let kept: Vec<u32> = (0..self.nodes() as u32)
            .filter(|&node| !is_removed[node as usize])
            .collect();
        let mut numbers = vec![0; self.nodes()];
        for (&node, number) in kept.iter().zip(0..) {
            numbers[node as usize] = number;
        }
        let mut forward = Graph::empty();
        let mut row: Vec<Arc> = Vec::new();
        for &node in &kept {
            row.clear();
            let arcs = self.forward.of(node).iter().chain(shortcuts.of(node));
            for arc in arcs.filter(|arc| arc.to != node && !is_removed[arc.to as usize]) {
                let to = numbers[arc.to as usize];
                match row.iter_mut().find(|known| known.to == to) {
                    Some(known) => known.cost = known.cost.min(arc.cost),
                    None => row.push(Arc { to, ..*arc }),
                }
            }
            forward.push(&row);
        }
        Self {
            names: kept.iter().map(|&node| self.names[node as usize]).collect(),
            backward: forward.reversed(),
            forward,
        }
    }
}
