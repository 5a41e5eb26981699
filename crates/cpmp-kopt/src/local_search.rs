use crate::clusters::Clusters;
use crate::median_shift::MedianShifts;
use crate::node_shift::NodeShifts;
use crate::table::Table;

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

/// A kind of move, whose gains are kept up to date as moves are made.
pub(crate) trait Neighbourhood {
    type Move: Copy;

    /// The feasible move with the most gain among what is not locked, and that gain.
    fn best(&self) -> Option<(Self::Move, f64)>;

    /// Makes a move, and with `lock` bars what it moved from moving again.
    fn apply(&mut self, chosen: Self::Move, lock: bool);

    /// Makes a move on a solution that has no gains to keep.
    fn replay(chosen: Self::Move, clusters: &mut Clusters);
}

/// A solution with its cost.
#[derive(Clone, Debug)]
pub(crate) struct Individual {
    pub clusters: Clusters,
    pub cost: f64,
}

impl LocalSearch {
    /// The paper's figure 1, keeping to the capacities. There is no result if rounding errors broke one.
    pub(crate) fn improve(self, table: &Table<'_>, clusters: Clusters) -> Option<Individual> {
        let clusters = self.search(table, clusters, &|site| table.instance.room(site));
        clusters.is_feasible(table.instance).then(|| Individual {
            cost: clusters.cost(table.instance),
            clusters,
        })
    }

    pub(crate) fn search(
        self,
        table: &Table<'_>,
        mut clusters: Clusters,
        room: &impl Fn(usize) -> f64,
    ) -> Clusters {
        let least_gain = 1e-10 * clusters.cost(table.instance);
        let (mut failures, mut shifts_nodes) = (0, true);
        while failures < 2 && !table.budget.is_spent() {
            let improved = if shifts_nodes {
                self.pass(
                    table,
                    NodeShifts::new(table, &clusters, room),
                    &mut clusters,
                    least_gain,
                )
            } else {
                self.pass(
                    table,
                    MedianShifts::new(table, &clusters, room),
                    &mut clusters,
                    least_gain,
                )
            };
            failures = if improved { 0 } else { failures + 1 };
            shifts_nodes = !shifts_nodes;
        }
        clusters
    }

    fn pass<N: Neighbourhood>(
        self,
        table: &Table<'_>,
        mut moves: N,
        clusters: &mut Clusters,
        least_gain: f64,
    ) -> bool {
        let (mut chain, mut gain) = (Vec::new(), 0.0);
        let (mut best_len, mut best_gain) = (0, 0.0);
        while let Some((chosen, step_gain)) = moves.best() {
            if (self == Self::BestImprovement && step_gain <= least_gain)
                || (chain.len() % 64 == 63 && table.budget.is_spent())
            {
                break;
            }
            moves.apply(chosen, self == Self::KOpt);
            chain.push(chosen);
            gain += step_gain;
            if gain > best_gain + least_gain {
                (best_len, best_gain) = (chain.len(), gain);
            }
        }
        let before = cfg!(debug_assertions).then(|| clusters.cost(table.instance));
        chain[..best_len]
            .iter()
            .for_each(|&chosen| N::replay(chosen, clusters));
        debug_assert!(before.is_none_or(|before| {
            (before - best_gain - clusters.cost(table.instance)).abs() <= 1e-6 * before
        }));
        best_len > 0
    }
}
