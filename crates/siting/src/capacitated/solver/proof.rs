//! Branch and bound for the whole instance: a tree, and for whole clients probes beside it.
//!
//! A tree discards pairs, and aims its steps, by the cost to beat. Where the best solution is well above the
//! optimum, both are weak. So a probe, a second tree, looks only for solutions below a ceiling that is
//! near the bound. Either it finds one and goes on to the proof, or the ceiling is a bound, and the next probe
//! gets a higher one.
//!
//! Source: Posta, Ferland and Michelon, "An exact method with variable fixing for solving the generalized
//! assignment problem".

use solve_core::Budget;

use crate::capacitated::best::Best;
use crate::capacitated::dual::Dual;
use crate::capacitated::problem::Problem;
use crate::capacitated::transport::Shipment;
use crate::capacitated::tree::Tree;

/// Each probe's ceiling is above the bound by this part of the gap that the first probe met. A larger part
/// needs fewer probes, and far more work for one that overshoots the optimum.
const PROBED_SHARE: f64 = 0.25;
/// The tree's work before the first probe, which is enough to prove most small instances.
const UNPROBED_WORK: usize = 300_000_000;
/// From then on, the probes get this many times the tree's work.
const PROBES_WORK_RATIO: usize = 3;
/// The range of the work after an iteration of the search, as a multiple of that iteration's.
const LEAST_WORK_RATIO: f64 = 0.1;
const MOST_WORK_RATIO: f64 = 4.0;

pub(super) struct Proof<'a> {
    problem: Problem<'a>,
    tree: Tree<'a>,
    probe: Option<Tree<'a>>,
    root: Dual<'a>,
    /// How far each probe's ceiling is above the bound.
    step: Option<f64>,
    /// The best bound of a probe that has ended, and the work of all those.
    probed_bound: f64,
    probed_work: usize,
}

impl<'a> Proof<'a> {
    pub fn new(problem: Problem<'a>, root: &Dual<'a>, budget: &Budget) -> Self {
        Self {
            problem,
            tree: Tree::new(problem, root, budget.threads(), budget.seed()),
            probe: None,
            root: root.clone(),
            step: None,
            probed_bound: f64::NEG_INFINITY,
            probed_work: 0,
        }
    }

    pub fn bound(&self, best: &Best) -> f64 {
        let bounds = self.trees().map(|tree| tree.bound(best));
        bounds.fold(self.probed_bound, f64::max)
    }

    pub fn can_grow(&self) -> bool {
        self.tree.can_grow()
    }

    /// About how many pairs it has looked at.
    pub fn work(&self) -> usize {
        self.probed_work + self.trees().map(Tree::work).sum::<usize>()
    }

    /// The work that it deserves beside so much of the search's: the more, the more of the gap it has closed.
    pub fn fair_work(&self, search_work: usize, best: &Best) -> usize {
        let bound = self.bound(best);
        let gap = (best.cost() - bound).max(f64::MIN_POSITIVE);
        let ratio = (bound - self.root.bound()) / gap;
        (ratio.clamp(LEAST_WORK_RATIO, MOST_WORK_RATIO) * search_work as f64) as usize
    }

    /// See [`Tree::lead`].
    pub fn lead(&mut self, turn: u64, best: &Best) -> Option<Shipment> {
        self.tree.lead(turn, best)
    }

    /// Lets the tree or a probe search for a while, whichever is behind.
    pub fn round(&mut self, best: &mut Best, budget: &Budget) {
        let probes_work = self.work() - self.tree.work();
        let trees_due = UNPROBED_WORK + probes_work / PROBES_WORK_RATIO;
        if self.problem.is_split() || self.tree.work() <= trees_due {
            self.tree.round(best, budget);
            return;
        }

        let mut probe = self
            .probe
            .take()
            .unwrap_or_else(|| self.new_probe(best, budget));
        probe.round(best, budget);
        if probe.can_grow() {
            self.probe = Some(probe);
        } else {
            self.probed_bound = self.probed_bound.max(probe.bound(best));
            // Even one that ends at once has to count, so that the tree gets its turn.
            self.probed_work += probe.work() + self.root.relaxation().pairs();
        }
    }

    fn new_probe(&mut self, best: &Best, budget: &Budget) -> Tree<'a> {
        let bound = self.bound(best);
        let step = *self
            .step
            .get_or_insert(PROBED_SHARE * (best.cost() - bound));
        let tree = Tree::new(self.problem, &self.root, budget.threads(), budget.seed());
        tree.below(best.cutoff.cost_above(bound + step))
    }

    fn trees(&self) -> impl Iterator<Item = &Tree<'a>> {
        std::iter::once(&self.tree).chain(&self.probe)
    }
}
