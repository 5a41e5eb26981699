//! Branch and cut on HiGHS's LP, over the links that a bound has not ruled out.
//!
//! The *ceiling* is the incumbent's objective when the [`Core`] is built. A solution either uses only the
//! core's links, and the search tree bounds it, or it is no better than the ceiling. So the lesser of the two
//! holds for the whole instance.
//!
//! The plain problem's core comes from the forest bound. With limits or directions it comes from the LP itself,
//! which [`Root`] solves over all links.

mod branching;
mod core_graph;
mod cut;
mod cuts;
mod limit_cuts;
mod pricing;
mod relaxation;
mod root;
mod support;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use core_graph::{Core, Link};
pub(super) use root::{Reduced, Root};
pub(super) use tree::{Proof, Tree, branch_and_cut};
