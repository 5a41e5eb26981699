//! The paper's six online rules. [`simulate`](crate::simulate) runs one on an instance.

mod alpha;
mod greedy_interval;
mod knapsack;
mod ranks;
mod swpt;

pub use alpha::{AlphaPoints, GreedyAlpha, RandomAlpha};
pub use greedy_interval::GreedyInterval;
pub use swpt::{DelayedSwpt, ModifiedSwpt, OnlineSwpt};
