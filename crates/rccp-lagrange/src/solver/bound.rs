//! Raises the bound of [`Forest`] by a choice of penalties.
//!
//! Subgradient steps need thousands of forests, so they look at a sparse graph only. The lightest forest
//! there can be heavier than the lightest of all, so its value is an *estimate* and proves nothing. After
//! each batch of steps, [`price`] finds the lightest forest over *all* pairs under the same penalties.
//! Only that value ever becomes the bound, which therefore holds whatever edges the sparse graph lacks.

use solve_core::{Ascent, Budget};

use super::edge::{Edge, make_distinct};
use super::forest::Forest;
use super::index::Index;
use super::nests::Nests;
use crate::contracted::{Contracted, Route};

/// The steps of the first batch. Pricings come often at first, while the sparse graph lacks much.
const FIRST_STEPS: usize = 10;
/// Each batch is this many per cent as long as the last, up to the most steps.
const BATCH_GROWTH: usize = 150;
const MOST_STEPS: usize = 150;
/// The share of the time left that a batch's steps may take. The rest is kept for pricing them.
const STEP_SHARE: f64 = 0.8;

/// The sparse graph lacks edges if the estimate exceeds the priced value by more of the gap than this.
const TOLERATED_OVERESTIMATE: f64 = 1e-3;
/// How many of its lightest edges each customer then adds. More make steps slower, and estimates truer.
const NEW_EDGES: usize = 5;

/// The best Lagrangian bound so far, and the ascent that raises it.
pub(crate) struct Bound<'a> {
    graph: &'a Contracted<'a>,
    index: &'a Index<'a>,
    pub sparse_edges: Vec<Edge>,
    nests: Nests,
    ascent: Ascent,
    /// The steps of the next batch.
    pub steps: usize,
    /// No solution is shorter. It is the value of `forest`, the lightest over all pairs under `penalties`.
    pub value: f64,
    pub penalties: Vec<f64>,
    pub forest: Forest,
    /// The multipliers of the nests, which add up to `penalties`.
    multipliers: Vec<f64>,
}

impl<'a> Bound<'a> {
    /// Starts without penalties. There is no bound if the time runs out first.
    pub fn new(
        graph: &'a Contracted<'a>,
        index: &'a Index<'a>,
        sparse_edges: Vec<Edge>,
        budget: &Budget,
    ) -> Option<Self> {
        let penalties = vec![0.0; graph.customers];
        let Pricing {
            tree,
            forest,
            value,
        } = price(graph, index, &penalties, budget)?;
        let nests = Nests::new(graph.customers, &tree);
        let scales = nests.scales();
        let multipliers = vec![0.0; scales.len()];
        let mut bound = Self {
            graph,
            index,
            sparse_edges,
            nests,
            ascent: Ascent::new(multipliers.clone(), scales),
            steps: FIRST_STEPS,
            value,
            penalties,
            forest,
            multipliers,
        };
        // The tree keeps the sparse graph connected.
        bound.add_edges(tree);
        Some(bound)
    }

    /// Takes a batch of steps toward the length of the `incumbent`, and prices the result.
    ///
    /// Returns the progress: the rise of the bound or, if more, an overestimate that new edges correct.
    pub fn raise(&mut self, incumbent: &[Route], budget: &Budget) -> f64 {
        let upper_bound = self.graph.total_length(incumbent);
        self.add_legs(incumbent);
        self.take_steps(upper_bound, &budget.part(STEP_SHARE));
        self.steps = (self.steps * BATCH_GROWTH / 100).min(MOST_STEPS);

        let multipliers = self.ascent.best().to_vec();
        let penalties = self.nests.penalties(&multipliers);
        let Some(priced) = price(self.graph, self.index, &penalties, budget) else {
            return 0.0;
        };

        let overestimate = self.ascent.best_value() - priced.value;
        let lacks_edges = overestimate > TOLERATED_OVERESTIMATE * (upper_bound - priced.value);
        let edges_before = self.sparse_edges.len();
        if lacks_edges {
            let lightest = self.index.lightest_edges(&penalties, NEW_EDGES, budget);
            self.add_edges(priced.tree.into_iter().chain(lightest));
        }
        let has_new_edges = self.sparse_edges.len() > edges_before;

        let value_before = self.value;
        if priced.value > self.value {
            self.value = priced.value;
            self.forest = priced.forest;
            self.penalties = penalties;
            self.multipliers = multipliers;
        }
        if lacks_edges {
            // The ascent's own best rests on a false estimate.
            self.ascent.resume_from(&self.multipliers);
        }
        let corrected = if has_new_edges { overestimate } else { 0.0 };
        (self.value - value_before).max(corrected)
    }

    fn add_edges(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.sparse_edges.extend(edges);
        make_distinct(&mut self.sparse_edges);
    }

    /// With a solution among the sparse graph's edges, no estimate exceeds that solution's length.
    fn add_legs(&mut self, routes: &[Route]) {
        let instance = self.graph.instance;
        let legs = routes.iter().flat_map(|route| route.windows(2));
        self.add_edges(
            legs.map(|leg| Edge::new(leg[0], leg[1], instance.distance(leg[0], leg[1]))),
        );
    }

    /// Subgradient steps on the sparse graph. They change the ascent only, and never the bound.
    fn take_steps(&mut self, upper_bound: f64, budget: &Budget) {
        let lowest = vec![-upper_bound; self.multipliers.len()];
        let highest = vec![upper_bound; self.multipliers.len()];
        let mut keys = Vec::new();
        for _ in 0..self.steps {
            if budget.is_spent() {
                break;
            }
            if self.ascent.has_stalled() {
                self.ascent.restart();
            }
            let penalties = self.nests.penalties(self.ascent.trial());

            // The division brings the weights into the range of the keys.
            let key = |(edge, number): (&Edge, u32)| {
                WeightKey::new(edge.weight(&penalties) / upper_bound, number)
            };
            keys.clear();
            keys.extend(self.sparse_edges.iter().zip(0..).map(key));
            keys.sort_unstable();
            let lightest_first = keys.iter().map(|key| self.sparse_edges[key.number()]);

            let forest = Forest::new(self.graph, lightest_first, &penalties);
            let estimate = forest.value(self.graph, &penalties);
            let subgradient = self.nests.subgradient(forest.subgradient());
            self.ascent.observe(estimate, &subgradient);
            self.ascent.advance(upper_bound, &lowest, &highest);
        }
    }
}

/// The relaxation, solved over all pairs.
struct Pricing {
    /// The minimum spanning tree, lightest edge first.
    tree: Vec<Edge>,
    forest: Forest,
    /// A lower bound for the whole instance.
    value: f64,
}

/// Kruskal's algorithm over all pairs would take the edges of a minimum spanning tree, lightest first, and
/// after n − k of them it holds the lightest forest of k trees. So the tree's edges stand for all pairs.
fn price(
    graph: &Contracted<'_>,
    index: &Index<'_>,
    penalties: &[f64],
    budget: &Budget,
) -> Option<Pricing> {
    let mut tree = index.spanning_tree(penalties, budget)?;
    tree.sort_unstable_by(|left, right| left.weight(penalties).total_cmp(&right.weight(penalties)));
    let forest = Forest::new(graph, tree.iter().copied(), penalties);
    let value = forest.value(graph, penalties);
    Some(Pricing {
        tree,
        forest,
        value,
    })
}

/// An edge's weight in single precision, and then its number, as one integer for the sort in every step.
/// That order is near enough for an estimate; [`price`] sorts exactly.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct WeightKey(u64);

impl WeightKey {
    fn new(weight: f64, number: u32) -> Self {
        const SIGN: u32 = 1 << 31;
        // The bits of a float grow with its magnitude, so those of a negative one are inverted.
        let bits = (weight as f32).to_bits();
        let ordered = if bits & SIGN == 0 { bits | SIGN } else { !bits };
        Self(u64::from(ordered) << 32 | u64::from(number))
    }

    fn number(self) -> usize {
        self.0 as u32 as usize
    }
}
