//! Raises the bound of [`Forest`] by a choice of penalties.
//!
//! Subgradient steps need thousands of forests, so they look at a sparse graph only. The lightest forest
//! there can be heavier than the lightest of all, so its value is an *estimate* and proves nothing. After
//! each batch of steps, [`price`] finds the lightest forest over *all* pairs under the same penalties.
//! Only that value ever becomes the bound, which therefore holds whatever edges the sparse graph lacks.

use rayon::prelude::*;
use solve_core::{Ascent, Budget};

use super::edge::{Edge, make_distinct};
use super::forest::Forest;
use super::index::Index;
use super::nests::Nests;
use super::rings::Rings;
use super::roots::Roots;
use crate::contracted::Route;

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
/// With fewer edges, one thread has sorted them before a second has woken.
const PARALLEL_EDGES: usize = 50_000;
/// The step of a ring's multiplier, beside that of a customer's.
const RING_STEP_SCALE: f64 = 0.3;

/// The best Lagrangian bound so far, and the ascent that raises it.
pub(crate) struct Bound<'a> {
    roots: Roots<'a>,
    index: &'a Index<'a>,
    pub sparse_edges: Vec<Edge>,
    nests: Nests,
    rings: Rings,
    ascent: Ascent,
    /// The steps of the next batch.
    pub steps: usize,
    /// No solution travels less. It is the value of `forest`, the lightest over all pairs under `penalties`.
    pub value: f64,
    pub penalties: Vec<f64>,
    pub forest: Forest,
    /// The multipliers of the nests, which add up to `penalties`, and then those of the rings.
    multipliers: Vec<f64>,
}

/// What a list of multipliers comes to.
struct Terms {
    penalties: Vec<f64>,
    heights: Vec<f64>,
    paid: f64,
}

impl<'a> Bound<'a> {
    /// Starts without penalties. There is no bound if the time runs out first.
    pub fn new(
        roots: Roots<'a>,
        index: &'a Index<'a>,
        sparse_edges: Vec<Edge>,
        budget: &Budget,
    ) -> Option<Self> {
        let customers = index.order().len();
        let terms = Terms {
            penalties: vec![0.0; customers],
            heights: Vec::new(),
            paid: 0.0,
        };
        let Pricing {
            tree,
            forest,
            value,
        } = price(&roots, index, &terms, budget)?;
        let nests = Nests::new(customers, &tree);
        let scales = nests.scales();
        let multipliers = vec![0.0; scales.len()];
        let mut bound = Self {
            roots,
            index,
            sparse_edges,
            nests,
            rings: Rings::default(),
            ascent: Ascent::new(multipliers.clone(), scales),
            steps: FIRST_STEPS,
            value,
            penalties: terms.penalties,
            forest,
            multipliers,
        };
        // The tree keeps the sparse graph connected.
        bound.add_edges(tree.iter().map(|edge| edge.ends()));
        Some(bound)
    }

    /// Adds capacity cuts, whose multipliers start at `first`. Call it before any step.
    pub fn with_rings(mut self, rings: Rings, first: Vec<f64>) -> Self {
        let mut scales = self.nests.scales();
        let mean_width = rings.widths.iter().sum::<f64>() / rings.widths.len() as f64;
        scales.extend(
            rings
                .widths
                .iter()
                .map(|width| RING_STEP_SCALE * width / mean_width),
        );
        self.ascent = Ascent::new([&self.multipliers[..], &first].concat(), scales);
        self.multipliers.resize(self.ascent.trial().len(), 0.0);
        self.rings = rings;
        // The first batch only finds the edges that these heights make light.
        self.steps = 1;
        self
    }

    /// Takes a batch of steps toward `upper_bound`, the travel of the `incumbent`, and prices the result.
    ///
    /// Returns the progress: the rise of the bound or, if more, an overestimate that new edges correct.
    pub fn raise(&mut self, incumbent: &[Route], upper_bound: f64, budget: &Budget) -> f64 {
        // With a solution among the sparse graph's edges, no estimate exceeds that solution's length.
        let legs = incumbent.iter().flat_map(|route| route.windows(2));
        self.add_edges(legs.map(|leg| (leg[0], leg[1])));
        self.take_steps(upper_bound, &budget.part(STEP_SHARE));
        self.steps = (self.steps * BATCH_GROWTH / 100).clamp(FIRST_STEPS, MOST_STEPS);

        let multipliers = self.ascent.best().to_vec();
        let terms = self.terms(&multipliers);
        let index = self.index.discounted(terms.heights.clone());
        let Some(priced) = price(&self.roots, &index, &terms, budget) else {
            return 0.0;
        };

        let overestimate = self.ascent.best_value() - priced.value;
        let lacks_edges = overestimate > TOLERATED_OVERESTIMATE * (upper_bound - priced.value);
        let edges_before = self.sparse_edges.len();
        if lacks_edges {
            let lightest = index.lightest_edges(&terms.penalties, NEW_EDGES, budget);
            self.add_edges(priced.tree.into_iter().chain(lightest).map(Edge::ends));
        }
        let has_new_edges = self.sparse_edges.len() > edges_before;

        let value_before = self.value;
        if priced.value > self.value {
            self.value = priced.value;
            self.forest = priced.forest;
            self.penalties = terms.penalties;
            self.multipliers = multipliers;
        }
        if lacks_edges {
            // The ascent's own best rests on a false estimate.
            self.ascent.resume_from(&self.multipliers);
        }
        let corrected = if has_new_edges { overestimate } else { 0.0 };
        (self.value - value_before).max(corrected)
    }

    fn add_edges(&mut self, ends: impl Iterator<Item = (usize, usize)>) {
        self.sparse_edges
            .extend(ends.map(|ends| self.index.edge(ends)));
        make_distinct(&mut self.sparse_edges);
    }

    fn terms(&self, multipliers: &[f64]) -> Terms {
        let (of_nests, of_rings) =
            multipliers.split_at(multipliers.len() - self.rings.widths.len());
        Terms {
            penalties: self.nests.penalties(of_nests),
            heights: self.rings.heights(of_rings),
            paid: self.rings.paid(of_rings),
        }
    }

    /// Subgradient steps on the sparse graph. They change the ascent only, and never the bound.
    fn take_steps(&mut self, upper_bound: f64, budget: &Budget) {
        let nests = self.multipliers.len() - self.rings.widths.len();
        let mut lowest = vec![-upper_bound; nests];
        let mut highest = vec![upper_bound; nests];
        // A ring's cut is an inequality. Above its width, a multiplier would make long edges the lightest.
        lowest.resize(self.multipliers.len(), 0.0);
        highest.extend(&self.rings.widths);

        let mut keys = Vec::new();
        for _ in 0..self.steps {
            if budget.is_spent() {
                break;
            }
            if self.ascent.has_stalled() {
                self.ascent.restart();
            }
            let Terms {
                penalties,
                heights,
                paid,
            } = self.terms(self.ascent.trial());

            // The division brings the weights into the range of the keys.
            let key = |(edge, number): (&Edge, u32)| {
                let weight = edge.discounted(&heights).weight(&penalties);
                WeightKey::new(weight / upper_bound, number)
            };
            keys.clear();
            keys.extend(self.sparse_edges.iter().zip(0..).map(key));
            if keys.len() < PARALLEL_EDGES {
                keys.sort_unstable();
            } else {
                keys.par_sort_unstable();
            }
            let lightest_first = keys
                .iter()
                .map(|key| self.sparse_edges[key.number()].discounted(&heights));

            let forest = Forest::new(&self.roots, lightest_first, &penalties, &heights);
            let estimate = forest.value(&penalties, &heights) + paid;
            self.ascent.observe(estimate, &self.subgradient(&forest));
            self.ascent.advance(upper_bound, &lowest, &highest);
        }
    }

    fn subgradient(&self, forest: &Forest) -> Vec<f64> {
        let mut slopes = self.nests.subgradient(forest.subgradient());
        let legs = forest.edges.iter().map(|edge| edge.ends());
        let driven = forest.rooted.iter().filter(|edge| edge.is_driven);
        slopes.extend(
            self.rings
                .subgradient(legs, driven.map(|edge| edge.customer)),
        );
        slopes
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
/// The `index` must be discounted by the heights.
fn price(roots: &Roots<'_>, index: &Index<'_>, terms: &Terms, budget: &Budget) -> Option<Pricing> {
    let Terms {
        penalties,
        heights,
        paid,
    } = terms;
    let mut tree = index.spanning_tree(penalties, budget)?;
    tree.sort_unstable_by(|left, right| left.weight(penalties).total_cmp(&right.weight(penalties)));
    let forest = Forest::new(roots, tree.iter().copied(), penalties, heights);
    let value = forest.value(penalties, heights) + paid;
    Some(Pricing {
        tree,
        forest,
        value,
    })
}

/// An edge's weight in single precision, and then its number, as one integer for the sort in every step.
/// That order is near enough for an estimate; a pricing sorts exactly.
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
