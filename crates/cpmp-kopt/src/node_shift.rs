use crate::clusters::Clusters;
use crate::local_search::Neighbourhood;
use crate::table::Table;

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

impl<'a> NodeShifts<'a> {
    pub fn new(table: &Table<'a>, clusters: &Clusters, room: &impl Fn(usize) -> f64) -> Self {
        let clients = 0..clusters.cluster_of.len();
        let mut shifts = Self {
            demands: table.instance.demands(),
            costs: clusters
                .medians
                .iter()
                .map(|&site| {
                    clients
                        .clone()
                        .map(|client| table.row(client)[site])
                        .collect()
                })
                .collect(),
            cluster_of: clusters.cluster_of.clone(),
            spare: clusters
                .medians
                .iter()
                .zip(clusters.loads(table.instance))
                .map(|(&site, load)| room(site) - load)
                .collect(),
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
                (best.target, best.gain) = (target, gain);
            }
        }
        best
    }
}

impl Neighbourhood for NodeShifts<'_> {
    /// A place among the unlocked, the client there, and its new cluster.
    type Move = (usize, usize, usize);

    fn best(&self) -> Option<(Self::Move, f64)> {
        let (mut best, mut most) = (None, f64::NEG_INFINITY);
        for (place, shift) in self.unlocked.iter().enumerate() {
            if shift.gain > most {
                (best, most) = (Some((place, shift.client, shift.target)), shift.gain);
            }
        }
        best.map(|best| (best, most))
    }

    fn apply(&mut self, (place, moved, to): Self::Move, lock: bool) {
        let from = std::mem::replace(&mut self.cluster_of[moved], to);
        self.spare[from] += self.demands[moved];
        self.spare[to] -= self.demands[moved];
        if lock {
            self.unlocked.swap_remove(place);
        } else {
            self.unlocked[place] = self.recompute(moved);
        }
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

    fn replay((_, client, to): Self::Move, clusters: &mut Clusters) {
        clusters.cluster_of[client] = to;
    }
}
