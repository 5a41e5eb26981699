use crate::neighbourhood::Neighbourhood;
use crate::table::Table;
use siting::capacitated::Clusters;

/// The target of a client for which no other cluster has room.
const NOWHERE: usize = usize::MAX;

/// The paper's nodeshift: a client moves to another open site that has room.
///
/// Each client's best move is kept. A shift changes the room of two clusters only, so updating them all
/// takes O(n), and O(p) for each client whose target has just filled up.
#[derive(Clone)]
pub(crate) struct NodeShifts<'a> {
    demands: &'a [f64],
    /// A row for each cluster: what its median costs each client.
    costs: Vec<Vec<f64>>,
    cluster_of: Vec<usize>,
    spare: Vec<f64>,
    unlocked: Vec<Shift>,
}

/// A client's best move.
#[derive(Clone, Copy, Debug)]
struct Shift {
    client: usize,
    paying: f64,
    target: usize,
    gain: f64,
}

/// A move that has been chosen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeShift {
    /// The client's place among the unlocked.
    place: usize,
    client: usize,
    to: usize,
}

impl<'a> NodeShifts<'a> {
    pub fn new(table: &Table<'a>, clusters: &Clusters, room: &impl Fn(usize) -> f64) -> Self {
        let clients = 0..clusters.cluster_of.len();
        let costs_at = |&site: &usize| {
            let costs = clients.clone().map(|client| table.row(client)[site]);
            costs.collect()
        };
        let loads = clusters.loads(table.instance.problem());
        let medians = clusters.medians.iter();
        let spare = medians.zip(loads).map(|(&site, load)| room(site) - load);
        let mut shifts = Self {
            demands: table.instance.demands(),
            costs: clusters.medians.iter().map(costs_at).collect(),
            cluster_of: clusters.cluster_of.clone(),
            spare: spare.collect(),
            unlocked: Vec::new(),
        };
        shifts.unlocked = clients.map(|client| shifts.recompute(client)).collect();
        shifts
    }

    fn recompute(&self, client: usize) -> Shift {
        let home = self.cluster_of[client];
        let mut best = Shift {
            client,
            paying: self.costs[home][client],
            target: NOWHERE,
            gain: f64::NEG_INFINITY,
        };
        for (target, (costs, &spare)) in self.costs.iter().zip(&self.spare).enumerate() {
            let gain = best.paying - costs[client];
            if gain > best.gain && target != home && self.demands[client] <= spare {
                best.target = target;
                best.gain = gain;
            }
        }
        best
    }
}

impl Neighbourhood for NodeShifts<'_> {
    type Move = NodeShift;

    fn best(&self) -> Option<(Self::Move, f64)> {
        let mut best = None;
        let mut most = f64::NEG_INFINITY;
        for (place, shift) in self.unlocked.iter().enumerate() {
            if shift.gain > most {
                best = Some(NodeShift {
                    place,
                    client: shift.client,
                    to: shift.target,
                });
                most = shift.gain;
            }
        }
        best.map(|best| (best, most))
    }

    fn apply(&mut self, chosen: Self::Move, lock: bool) {
        let moved = chosen.client;
        let to = chosen.to;
        let from = std::mem::replace(&mut self.cluster_of[moved], to);
        self.spare[from] += self.demands[moved];
        self.spare[to] -= self.demands[moved];
        if lock {
            self.unlocked.swap_remove(chosen.place);
        } else {
            self.unlocked[chosen.place] = self.recompute(moved);
        }
        // Only `to` has lost room, and only `from` has gained some.
        for place in 0..self.unlocked.len() {
            let Shift {
                client,
                paying,
                target,
                gain,
            } = self.unlocked[place];
            let gain_at_freed = paying - self.costs[from][client];
            if target == to && self.demands[client] > self.spare[to] {
                self.unlocked[place] = self.recompute(client);
            } else if gain_at_freed > gain
                && self.cluster_of[client] != from
                && self.demands[client] <= self.spare[from]
            {
                self.unlocked[place] = Shift {
                    client,
                    paying,
                    target: from,
                    gain: gain_at_freed,
                };
            }
        }
        debug_assert!(
            self.unlocked
                .iter()
                .all(|shift| shift.gain == self.recompute(shift.client).gain)
        );
    }

    fn replay(chosen: Self::Move, clusters: &mut Clusters) {
        clusters.cluster_of[chosen.client] = chosen.to;
    }
}
