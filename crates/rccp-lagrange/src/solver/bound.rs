use petgraph::unionfind::UnionFind;
use solve_core::{Ascent, Budget};

use super::forest::Forest;
use super::index::{Edge, Index};
use super::nests::Nests;
use crate::contracted::{Contracted, Route};

/// Pricings come often at first, while the sparse graph lacks much.
const FIRST_STEPS: usize = 10;
const MOST_STEPS: usize = 150;

/// How many of its lightest edges each customer adds to the sparse graph at a pricing.
const NEW_EDGES: usize = 5;
/// How many of its edges each customer keeps in the sparse graph.
const KEPT_EDGES: usize = 7;

/// The Lagrangian bound on the customers' degrees. Its steps are taken on a sparse graph, where they prove
/// nothing; pricing over all pairs then makes a bound, and brings in the edges that were missing.
pub(super) struct Bound<'a> {
    graph: &'a Contracted<'a>,
    index: &'a Index<'a>,
    edges: Vec<Edge>,
    nests: Nests,
    ascent: Ascent,
    /// The steps until the next pricing.
    pub steps: usize,
    /// The multipliers behind the best bound.
    multipliers: Vec<f64>,
    /// The best bound, with its penalties and its forest.
    pub value: f64,
    pub penalties: Vec<f64>,
    pub forest: Forest,
}

impl<'a> Bound<'a> {
    /// Starts without penalties, on the `near` edges. There is no bound if the time runs out first.
    pub fn new(
        graph: &'a Contracted<'a>,
        index: &'a Index<'a>,
        near: Vec<Edge>,
        budget: &Budget,
    ) -> Option<Self> {
        let penalties = vec![0.0; graph.customers];
        let (tree, forest) = price(graph, index, &penalties, budget)?;
        let (nests, value) = (
            Nests::new(graph.customers, &tree),
            forest.value(graph, &penalties),
        );
        let scales = nests.scales();
        let multipliers = vec![0.0; scales.len()];
        let ascent = Ascent::new(multipliers.clone(), scales);
        let mut bound = Self {
            graph,
            index,
            edges: near,
            nests,
            ascent,
            steps: FIRST_STEPS,
            multipliers,
            value,
            penalties,
            forest,
        };
        bound.add_edges(tree);
        Some(bound)
    }

    fn add_edges(&mut self, edges: Vec<Edge>) {
        self.edges.extend(edges);
        make_distinct(&mut self.edges);
    }

    /// Takes some steps toward the length of `routes`, and prices the result. Returns how much they raised
    /// the bound, or how much they overrated it for lack of edges if that is more.
    pub fn raise(&mut self, routes: &[Route], budget: &Budget) -> f64 {
        // With a solution among its edges, the sparse graph cannot promise more than that costs.
        let legs = routes.iter().flat_map(|route| route.windows(2));
        self.add_edges(
            legs.map(|leg| Edge {
                from: leg[0] as u32,
                to: leg[1] as u32,
                length: self.graph.instance.distance(leg[0], leg[1]),
            })
            .collect(),
        );
        let (objective, before) = (self.graph.total_length(routes), self.value);
        let [lower, upper] =
            [-objective, objective].map(|limit| vec![limit; self.multipliers.len()]);
        let (stepping, mut keys) = (budget.part(0.8), Vec::new());
        for _ in (0..self.steps).take_while(|_| !stepping.is_spent()) {
            if self.ascent.has_stalled() {
                self.ascent.restart();
            }
            let penalties = &self.nests.penalties(self.ascent.trial());
            keys.clear();
            keys.extend(
                self.edges
                    .iter()
                    .zip(0..)
                    .map(|(edge, at)| sort_key(edge.weight(penalties) / objective) << 32 | at),
            );
            keys.sort_unstable();
            let forest = Forest::new(
                self.graph,
                keys.iter().map(|&key| self.edges[key as u32 as usize]),
                penalties,
            );
            self.ascent.observe(
                forest.value(self.graph, penalties),
                &self.nests.subgradient(forest.subgradient()),
            );
            self.ascent.advance(objective, &lower, &upper);
        }

        self.steps = (self.steps * 3 / 2).min(MOST_STEPS);

        let (multipliers, promised) = (self.ascent.best().to_vec(), self.ascent.best_value());
        let penalties = self.nests.penalties(&multipliers);
        let Some((tree, forest)) = price(self.graph, self.index, &penalties, budget) else {
            return 0.0;
        };
        let value = forest.value(self.graph, &penalties);
        let (held, is_overrated) = (
            self.edges.len(),
            promised - value > 1e-3 * (objective - value),
        );
        if is_overrated {
            let alone: Vec<u32> = (0..self.graph.customers as u32).collect();
            self.add_edges(
                [
                    tree,
                    self.index
                        .lightest_edges(&penalties, &alone, NEW_EDGES, budget),
                ]
                .concat(),
            );
        }
        if value > self.value {
            (self.value, self.multipliers, self.penalties, self.forest) =
                (value, multipliers, penalties, forest);
        }
        if is_overrated {
            self.ascent.resume_from(&self.multipliers);
        }
        (self.value - before).max(if self.edges.len() > held {
            promised - value
        } else {
            0.0
        })
    }

    /// Each customer's edges of least reduced cost: those most likely to be in a good solution.
    pub fn promising_edges(&self, budget: &Budget) -> Vec<Edge> {
        // Edges between distant groups are long, so the sparse graph has few, yet their reduced costs are small.
        let (customers, mut edges) = (self.graph.customers, self.edges.clone());
        let (mut parts, mut next_look) = (UnionFind::<u32>::new(customers), customers / 8);
        for (joined, edge) in self.forest.edges.iter().enumerate() {
            if customers - joined == next_look {
                edges.extend(self.index.lightest_edges(
                    &self.penalties,
                    &parts.clone().into_labeling(),
                    2,
                    budget,
                ));
                next_look /= 4;
            }
            parts.union(edge.from, edge.to);
        }
        make_distinct(&mut edges);

        let turned = |edge: &Edge| {
            [
                *edge,
                Edge {
                    from: edge.to,
                    to: edge.from,
                    ..*edge
                },
            ]
            .map(|it| (self.forest.reduced_cost(*edge, &self.penalties), it))
        };
        let mut ranked: Vec<(f64, Edge)> = edges.iter().flat_map(turned).collect();
        ranked.sort_unstable_by_key(|(reduced, edge)| {
            (edge.from, reduced.to_bits(), edge.length.to_bits())
        });
        ranked
            .chunk_by(|left, right| left.1.from == right.1.from)
            .flat_map(|own| own.iter().take(KEPT_EDGES).map(|it| it.1))
            .collect()
    }
}

fn make_distinct(edges: &mut Vec<Edge>) {
    edges
        .iter_mut()
        .for_each(|edge| (edge.from, edge.to) = (edge.from.min(edge.to), edge.from.max(edge.to)));
    edges.sort_unstable_by_key(|edge| edge.ends());
    edges.dedup();
}

/// The minimum spanning tree over all pairs, and the relaxed solution in it.
fn price(
    graph: &Contracted<'_>,
    index: &Index<'_>,
    penalties: &[f64],
    budget: &Budget,
) -> Option<(Vec<Edge>, Forest)> {
    let mut tree = index.spanning_tree(penalties, budget)?;
    tree.sort_unstable_by(|left, right| left.weight(penalties).total_cmp(&right.weight(penalties)));
    let forest = Forest::new(graph, tree.iter().copied(), penalties);
    Some((tree, forest))
}

/// 32 bits that sort as the weight does, near enough for a step.
fn sort_key(weight: f64) -> u64 {
    let bits = (weight as f32).to_bits();
    u64::from(if bits >> 31 == 1 {
        !bits
    } else {
        bits | 1 << 31
    })
}
