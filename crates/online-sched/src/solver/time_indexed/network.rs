//! The cheapest paths through the [starts](super::starts) that can [follow one another](super::succession).

use super::starts::{Start, Starts};
use super::succession::Succession;

#[derive(Clone, Copy)]
struct Node {
    /// w_j C_j, or 0 for a wait.
    cost: f64,
    /// The node from which on all of its slot can follow.
    next: u32,
    /// Where the other nodes that can follow end in `exceptions`.
    exceptions_end: u32,
}

pub(super) struct Network {
    pub starts: Starts,
    nodes: Vec<Node>,
    exceptions: Vec<u32>,
}

/// The least that a path pays from each node on.
#[derive(Default)]
pub(super) struct Paid {
    /// If it begins with that node.
    pub through: Vec<f64>,
    /// If it begins with that node or a later one of its slot.
    pub onward: Vec<f64>,
}

impl Network {
    pub fn new(starts: Starts, succession: &Succession) -> Self {
        let mut nodes = Vec::with_capacity(starts.all.len());
        let mut exceptions = Vec::new();
        for slot in 0..=starts.clock.horizon {
            let time = starts.clock.time(slot);
            for &start in &starts.all[nodes.len()..=starts.wait(slot)] {
                let next = succession.link(&starts, start, slot, &mut exceptions);
                let job = succession.jobs.get(usize::from(start.job));
                nodes.push(Node {
                    cost: job.map_or(0.0, |job| job.weight * (time + job.processing)),
                    next: next as u32,
                    exceptions_end: exceptions.len() as u32,
                });
            }
        }
        Self {
            starts,
            nodes,
            exceptions,
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// What a pass reads.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.exceptions.len()
    }

    #[inline]
    fn is_wait(&self, node: usize) -> bool {
        self.starts.all[node] == Start::WAIT
    }

    #[inline]
    fn exceptions_of(&self, node: usize) -> impl Iterator<Item = usize> {
        let first = node
            .checked_sub(1)
            .map_or(0, |before| self.nodes[before].exceptions_end);
        let end = self.nodes[node].exceptions_end;
        self.exceptions[first as usize..end as usize]
            .iter()
            .map(|&node| node as usize)
    }

    /// w_j C_j − μ_j, or nothing for a wait.
    #[inline]
    fn price(&self, node: usize, rewards: &[f64]) -> f64 {
        self.nodes[node].cost
            - rewards
                .get(usize::from(self.starts.all[node].job))
                .unwrap_or(&0.0)
    }

    /// Works out what paths pay from each node on. The cheapest of all pays `paid.onward[0]`.
    pub fn pay_backward(&self, rewards: &[f64], paid: &mut Paid) {
        paid.through.resize(self.len(), 0.0);
        paid.onward.resize(self.len(), 0.0);
        paid.onward[self.len() - 1] = 0.0;
        let mut onward = 0.0;
        for (node, &Node { next, .. }) in self.nodes.iter().enumerate().rev() {
            let after = self.exceptions_of(node).map(|other| paid.through[other]);
            let through = self.price(node, rewards) + after.fold(paid.onward[next as usize], least);
            onward = if self.is_wait(node) {
                through
            } else {
                least(onward, through)
            };
            paid.through[node] = through;
            paid.onward[node] = onward;
        }
    }

    /// The least that a path pays before each node. It is infinite if none leads there.
    pub fn pay_forward(&self, rewards: &[f64]) -> Vec<f64> {
        let mut before = vec![f64::INFINITY; self.len()];
        // What is paid before a node, and so before all later ones of its slot.
        let mut entering = before.clone();
        entering[0] = 0.0;
        let mut entered = f64::INFINITY;
        for (node, &Node { next, .. }) in self.nodes.iter().enumerate() {
            entered = least(entered, entering[node]);
            before[node] = least(before[node], entered);
            let after = before[node] + self.price(node, rewards);
            entering[next as usize] = least(entering[next as usize], after);
            for other in self.exceptions_of(node) {
                before[other] = least(before[other], after);
            }
            if self.is_wait(node) {
                entered = f64::INFINITY;
            }
        }
        before
    }

    /// The jobs on the cheapest path, each as often as it runs.
    pub fn cheapest_path(&self, paid: &Paid) -> impl Iterator<Item = usize> {
        let best_from =
            |first: usize| (first..).find(|&node| paid.through[node] == paid.onward[first]);
        let successor = move |&node: &usize| {
            let candidates = best_from(self.nodes[node].next as usize)
                .into_iter()
                .chain(self.exceptions_of(node));
            let best = candidates
                .min_by(|&left, &right| paid.through[left].total_cmp(&paid.through[right]));
            best.filter(|&best| best != node)
        };
        let nodes =
            std::iter::successors(best_from(0), successor).filter(|&node| !self.is_wait(node));
        nodes.map(|node| usize::from(self.starts.all[node].job))
    }
}

/// Unlike `f64::min`, it is one instruction.
#[inline]
fn least(left: f64, right: f64) -> f64 {
    if left < right { left } else { right }
}
