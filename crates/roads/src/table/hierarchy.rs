//! A graph contracted down to a *core*, as far as that pays for one table.
//!
//! A cheapest way then goes up through nodes in the order of their removal, across the core, and down again.

use super::contraction::{Remainder, Round};
use crate::graph::{Arc, Graph};
use crate::{Error, Stage, Watch};

/// In a search of the whole core, a node costs as much time as so many arcs.
const ARCS_PER_NODE: usize = 35;
/// What a round takes beside its searches, in the same unit, for each arc.
const ROUND_WORK_PER_ARC: usize = 10;

const NOT_IN_CORE: u32 = u32::MAX;

/// What a hierarchy is for.
#[derive(Clone, Copy)]
pub(super) struct Purpose {
    /// How often the whole core will be searched.
    pub searches: usize,
    /// The core should end within these sizes, where the graph is larger.
    pub fewest_nodes: usize,
    pub most_nodes: usize,
}

pub(super) struct Hierarchy {
    /// The arcs that left each node when it was removed, and those that entered it, turned round.
    pub up: Graph,
    pub down: Graph,
    pub core: Remainder,
    /// Each node's number in the core.
    numbers: Vec<u32>,
}

impl Hierarchy {
    pub fn new(
        forward: &Graph,
        backward: &Graph,
        purpose: Purpose,
        watch: &Watch,
    ) -> Result<Self, Error> {
        let nodes = forward.owners();
        let mut core = Remainder {
            names: (0..nodes as u32).collect(),
            forward: forward.clone(),
            backward: backward.clone(),
        };
        let mut up = Vec::new();
        let mut down = Vec::new();
        let mut pays = purpose.searches > ROUND_WORK_PER_ARC;
        while core.nodes() > purpose.most_nodes || (pays && core.nodes() > purpose.fewest_nodes) {
            watch.report(Stage::Preparing, 1.0 - core.nodes() as f64 / nodes as f64)?;
            let Round {
                removed,
                remainder,
                work,
            } = core.contract(watch)?;
            up.extend(named_arcs(&core.forward, &removed, &core.names));
            down.extend(named_arcs(&core.backward, &removed, &core.names));
            let saved = search_work(&core).saturating_sub(search_work(&remainder));
            pays = purpose.searches * saved > work + ROUND_WORK_PER_ARC * core.arcs();
            core = remainder;
        }
        let mut numbers = vec![NOT_IN_CORE; nodes];
        for (&name, number) in core.names.iter().zip(0..) {
            numbers[name as usize] = number;
        }
        Ok(Self {
            up: Graph::new(nodes, up.iter().copied()),
            down: Graph::new(nodes, down.iter().copied()),
            core,
            numbers,
        })
    }

    pub fn number_in_core(&self, node: u32) -> Option<u32> {
        Some(self.numbers[node as usize]).filter(|&number| number != NOT_IN_CORE)
    }
}

fn search_work(core: &Remainder) -> usize {
    core.arcs() + ARCS_PER_NODE * core.nodes()
}

/// The arcs of some nodes, as the whole graph numbers them.
fn named_arcs(graph: &Graph, nodes: &[u32], names: &[u32]) -> impl Iterator<Item = (u32, Arc)> {
    nodes.iter().flat_map(move |&node| {
        let named = move |arc: &Arc| {
            (
                names[node as usize],
                Arc {
                    to: names[arc.to as usize],
                    ..*arc
                },
            )
        };
        graph.of(node).iter().map(named)
    })
}
