use std::cmp::Ordering;
use std::sync::Arc;

use crate::SiteStatus;

/// A part of the solutions that is still to be searched.
#[derive(Clone, Debug)]
pub(super) struct Node {
    /// None of them costs less.
    pub bound: f64,
    /// Its parent's best, one for each client.
    pub multipliers: Arc<[f64]>,
    pub decisions: Decisions,
}

#[derive(Clone, Debug)]
pub(super) enum Decisions {
    /// Some sites are open, and some closed.
    Sites(Vec<SiteStatus>),
    /// All sites are decided, and whole clients have only these pairs left, in the order of the clients.
    Clients {
        open: Arc<[usize]>,
        pairs: Vec<Pair>,
    },
}

/// A client, and a site by its place among the open ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    pub client: u32,
    pub place: u32,
}

impl Node {
    /// The most memory that it keeps in use.
    pub fn bytes(&self) -> usize {
        let decisions = match &self.decisions {
            Decisions::Sites(statuses) => size_of_val(&statuses[..]),
            Decisions::Clients { pairs, .. } => size_of_val(&pairs[..]),
        };
        size_of::<Self>() + size_of_val(&self.multipliers[..]) + decisions
    }
}

/// The lower its bound, the greater a node is, and the sooner it leaves a heap.
impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}
