//! The searches that fill a table.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::hierarchy::{Hierarchy, Purpose};
use super::{BLOCK, Direction, Table};
use crate::cost::Cost;
use crate::graph::{Graph, Lists};
use crate::network::End;
use crate::place::curve_position;
use crate::search::{Label, Search};
use crate::watch::Counter;
use crate::{Error, Roads, Spot, Stage, Watch};

/// The gates times the destinations: 512 MB.
const MOST_COSTS: usize = 1 << 26;
/// In a smaller core, too many routes would stay below it, and each of those is listed.
const FEWEST_CORE_NODES: usize = 1500;
/// An origin has fewer gates than this, as a rule.
const USUAL_GATES: usize = 30;
/// The most routes below the core: 800 MB.
const MOST_LOCAL_ROUTES: usize = 50_000_000;
/// The origins that are searched from between two looks at that limit.
const ORIGIN_BATCH: usize = 1 << 14;

/// Where a search up the hierarchy gets to.
struct Ascent {
    /// By their numbers in the core.
    in_core: Vec<Label>,
    below: Vec<Label>,
}

pub(super) struct Builder<'a> {
    roads: &'a Roads,
    direction: Direction,
    origins: &'a [Spot],
    /// In the order of the columns.
    destinations: Vec<Spot>,
    hierarchy: Hierarchy,
    counter: Counter<'a>,
}

impl<'a> Builder<'a> {
    pub fn table(
        roads: &'a Roads,
        [origins, destinations]: [&'a [Spot]; 2],
        direction: Direction,
        fewest_core_nodes: Option<usize>,
        watch: &'a Watch,
    ) -> Result<Table, Error> {
        let most_gates = MOST_COSTS / destinations.len().max(1);
        let has_few_origins = USUAL_GATES * origins.len() <= most_gates;
        let purpose = Purpose {
            searches: destinations.len(),
            fewest_nodes: fewest_core_nodes.unwrap_or(FEWEST_CORE_NODES),
            most_nodes: fewest_core_nodes.unwrap_or(if has_few_origins {
                usize::MAX
            } else {
                most_gates.max(1)
            }),
        };
        let hierarchy = match direction {
            Direction::There => Hierarchy::new(&roads.forward, &roads.backward, purpose, watch)?,
            Direction::Back => Hierarchy::new(&roads.backward, &roads.forward, purpose, watch)?,
        };
        let mut order: Vec<u32> = (0..destinations.len() as u32).collect();
        order.sort_by_cached_key(|&to| curve_position(destinations[to as usize].on_road));
        let builder = Self {
            roads,
            direction,
            origins,
            destinations: order.iter().map(|&to| destinations[to as usize]).collect(),
            hierarchy,
            counter: watch.counter(Stage::Routing, destinations.len()),
        };
        builder.build(order, watch)
    }

    fn build(&self, destination_of_column: Vec<u32>, watch: &Watch) -> Result<Table, Error> {
        let descents = self.in_batches(&self.destinations, |spot, search| {
            self.ascend(
                self.ends(spot, Direction::Back),
                &self.hierarchy.down,
                search,
            )
        });
        let (mut gates, local) = self.search_from_origins(&descents, watch)?;
        let gate_nodes = number_gates(&mut gates, self.hierarchy.core.nodes());
        let costs = self.cross_core(&gate_nodes, &descents)?;
        Ok(Table::from_parts(
            gates,
            local,
            gate_nodes.len(),
            costs,
            destination_of_column,
        ))
    }

    /// Where a search from a spot starts: from an origin it goes `There`, and from a destination `Back`.
    fn ends(&self, spot: &Spot, way: Direction) -> Vec<End> {
        if way == self.direction {
            self.roads.departures(spot)
        } else {
            self.roads.arrivals(spot)
        }
    }

    /// A search has memory for the whole graph, so each thread gets one batch.
    fn in_batches<T: Send>(
        &self,
        spots: &[Spot],
        find: impl Fn(&Spot, &mut Search) -> T + Sync,
    ) -> Vec<T> {
        let batch = spots.len().div_ceil(rayon::current_num_threads()).max(1);
        let of_batch = |spots: &[Spot]| {
            let mut search = Search::new(self.hierarchy.up.owners());
            spots
                .iter()
                .map(|spot| find(spot, &mut search))
                .collect::<Vec<T>>()
        };
        spots.par_chunks(batch).flat_map_iter(of_batch).collect()
    }

    fn ascend(&self, ends: Vec<End>, graph: &Graph, search: &mut Search) -> Ascent {
        search.start(ends.iter().map(|end| end.label));
        search.finish(graph);
        let mut ascent = Ascent {
            in_core: Vec::new(),
            below: Vec::new(),
        };
        for label in search.reached() {
            match self.hierarchy.number_in_core(label.node) {
                Some(node) => ascent.in_core.push(Label { node, ..label }),
                None => ascent.below.push(label),
            }
        }
        ascent
    }

    /// Each origin's gates, and its routes that stay below the core, by column.
    fn search_from_origins(
        &self,
        descents: &[Ascent],
        watch: &Watch,
    ) -> Result<(Lists<Label>, Lists<Label>), Error> {
        let entries = descents.iter().zip(0..).flat_map(|(descent, column)| {
            descent.below.iter().map(move |label| {
                (
                    label.node,
                    Label {
                        node: column,
                        ..*label
                    },
                )
            })
        });
        let buckets = Lists::new(self.hierarchy.up.owners(), entries);
        let mut on_edge: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
        for (spot, column) in self.destinations.iter().zip(0..) {
            on_edge.entry(spot.edge).or_default().push(column);
        }
        let search_from = |origin: &Spot, search: &mut Search| {
            let ascent = self.ascend(
                self.ends(origin, Direction::There),
                &self.hierarchy.up,
                search,
            );
            let neighbours = on_edge.get(&origin.edge).map_or(&[][..], Vec::as_slice);
            let local = self.local_routes(origin, &ascent.below, &buckets, neighbours);
            (self.needed_gates(ascent.in_core, search), local)
        };

        let mut gates = Lists::empty();
        let mut local = Lists::empty();
        for origins in self.origins.chunks(ORIGIN_BATCH) {
            watch.check()?;
            for (own_gates, own_local) in self.in_batches(origins, search_from) {
                gates.push(&own_gates);
                local.push(&own_local);
            }
            if local.items().len() > MOST_LOCAL_ROUTES {
                return Err(Error::TooLarge {
                    origins: self.origins.len(),
                    destinations: self.destinations.len(),
                });
            }
        }
        Ok((gates, local))
    }

    /// Leaves out the nodes to which the way through another one is cheaper.
    fn needed_gates(&self, mut in_core: Vec<Label>, search: &Search) -> Vec<Label> {
        let core = &self.hierarchy.core;
        in_core.retain(|gate| {
            let mut entering = core.backward.of(gate.node).iter();
            entering.all(|arc| search.cost(core.names[arc.to as usize]) + arc.cost >= gate.cost)
        });
        in_core
    }

    /// `neighbours` are the columns on the origin's own edge.
    fn local_routes(
        &self,
        origin: &Spot,
        below: &[Label],
        buckets: &Lists<Label>,
        neighbours: &[u32],
    ) -> Vec<Label> {
        let mut cheapest: FxHashMap<u32, Cost> = FxHashMap::default();
        let mut offer = |column: u32, cost: Cost| {
            let known = cheapest.entry(column).or_insert(cost);
            *known = cost.min(*known);
        };
        for top in below {
            buckets
                .of(top.node)
                .iter()
                .for_each(|down| offer(down.node, top.cost + down.cost));
        }
        for &column in neighbours {
            let destination = &self.destinations[column as usize];
            let cost = match self.direction {
                Direction::There => self.roads.direct_cost(origin, destination),
                Direction::Back => self.roads.direct_cost(destination, origin),
            };
            offer(column, cost);
        }
        let mut routes: Vec<Label> = cheapest
            .into_iter()
            .map(|(node, cost)| Label { cost, node })
            .collect();
        routes.sort_unstable_by_key(|route| route.node);
        routes
    }

    /// The costs from the gates, for one block of columns after the other.
    fn cross_core(
        &self,
        gate_nodes: &[u32],
        descents: &[Ascent],
    ) -> Result<Vec<[Cost; BLOCK]>, Error> {
        let core = &self.hierarchy.core;
        let mut costs =
            vec![[Cost::NO_ROUTE; BLOCK]; gate_nodes.len() * descents.len().div_ceil(BLOCK)];
        let fill = |(block, descents): (&mut [[Cost; BLOCK]], &[Ascent])| {
            let mut search = Search::new(core.nodes());
            for (column, descent) in descents.iter().enumerate() {
                self.counter.step()?;
                search.start(descent.in_core.iter().copied());
                search.finish(&core.backward);
                for (row, &node) in block.iter_mut().zip(gate_nodes) {
                    row[column] = search.cost(node);
                }
            }
            Ok::<(), Error>(())
        };
        let blocks = costs.par_chunks_mut(gate_nodes.len().max(1));
        blocks.zip(descents.par_chunks(BLOCK)).try_for_each(fill)?;
        Ok(costs)
    }
}

/// Numbers the core's nodes that are some origin's gate, and returns them.
fn number_gates(gates: &mut Lists<Label>, core_nodes: usize) -> Vec<u32> {
    let mut is_gate = vec![false; core_nodes];
    gates
        .items()
        .iter()
        .for_each(|gate| is_gate[gate.node as usize] = true);
    let nodes: Vec<u32> = (0..core_nodes as u32)
        .filter(|&node| is_gate[node as usize])
        .collect();
    for gate in gates.items_mut() {
        gate.node = nodes.partition_point(|&node| node < gate.node) as u32;
    }
    nodes
}
