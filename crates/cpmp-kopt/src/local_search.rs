use crate::median_shift::MedianShifts;
use crate::neighbourhood::Neighbourhood;
use crate::node_shift::NodeShifts;
use crate::table::Table;
use siting::capacitated::Clusters;

/// A gain below this part of the cost is put down to rounding.
const LEAST_GAIN: f64 = 1e-10;
/// Moves between two looks at the clock.
const CLOCK_PERIOD: usize = 64;

/// The paper's two local searches. Each alternates moving clients with moving medians, until neither
/// improves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LocalSearch {
    /// KNS_KMS: chains of best moves, worsening ones too, cut back to their best point.
    KOpt,
    /// BINS_BIMS: the best move, for as long as it improves.
    BestImprovement,
}

/// A solution with its cost.
#[derive(Clone, Debug)]
pub(crate) struct Individual {
    pub clusters: Clusters,
    pub cost: f64,
}

/// What a pass moves.
#[derive(Clone, Copy)]
enum Pass {
    Nodes,
    Medians,
}

impl LocalSearch {
    /// The paper's figure 1, keeping to the capacities. There is no result if rounding errors broke one.
    pub(crate) fn improve(self, table: &Table<'_>, clusters: Clusters) -> Option<Individual> {
        let problem = table.instance.problem();
        let clusters = self.search(table, clusters, &|site| problem.room(site));
        clusters.is_feasible(problem).then(|| Individual {
            cost: clusters.cost(problem),
            clusters,
        })
    }

    /// Alternates passes over clients and over medians, until one of each in a row has failed.
    pub(crate) fn search(
        self,
        table: &Table<'_>,
        mut clusters: Clusters,
        room: &impl Fn(usize) -> f64,
    ) -> Clusters {
        let least_gain = LEAST_GAIN * clusters.cost(table.instance.problem());
        let mut last_improved = true;
        for kind in [Pass::Nodes, Pass::Medians].into_iter().cycle() {
            if table.budget.is_spent() {
                break;
            }
            let improved = match kind {
                Pass::Nodes => {
                    let moves = NodeShifts::new(table, &clusters, room);
                    self.pass(table, moves, &mut clusters, least_gain)
                }
                Pass::Medians => {
                    let moves = MedianShifts::new(table, &clusters, room);
                    self.pass(table, moves, &mut clusters, least_gain)
                }
            };
            if !improved && !last_improved {
                break;
            }
            last_improved = improved;
        }
        clusters
    }

    /// Builds a chain of best moves, and applies it up to where its gain was highest. Returns
    /// whether there was a gain.
    fn pass<N: Neighbourhood>(
        self,
        table: &Table<'_>,
        mut moves: N,
        clusters: &mut Clusters,
        least_gain: f64,
    ) -> bool {
        let mut chain = Vec::new();
        let mut gain = 0.0;
        let mut best_len = 0;
        let mut best_gain = 0.0;
        while let Some((chosen, step_gain)) = moves.best() {
            let is_local_optimum = self == Self::BestImprovement && step_gain <= least_gain;
            let is_clock_due = (chain.len() + 1).is_multiple_of(CLOCK_PERIOD);
            if is_local_optimum || (is_clock_due && table.budget.is_spent()) {
                break;
            }
            moves.apply(chosen, self == Self::KOpt);
            chain.push(chosen);
            gain += step_gain;
            if gain > best_gain + least_gain {
                best_len = chain.len();
                best_gain = gain;
            }
        }

        let problem = table.instance.problem();
        let before = cfg!(debug_assertions).then(|| clusters.cost(problem));
        for &chosen in &chain[..best_len] {
            N::replay(chosen, clusters);
        }
        debug_assert!(before.is_none_or(|before| {
            const TOLERANCE: f64 = 1e-6;
            (before - best_gain - clusters.cost(problem)).abs() <= TOLERANCE * before
        }));
        best_len > 0
    }
}
