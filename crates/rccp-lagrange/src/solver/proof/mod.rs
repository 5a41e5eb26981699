//! Branch and cut on HiGHS's LP, over the links that a bound has not ruled out.
//!
//! The *ceiling* is the incumbent's objective when the core is built. A solution either uses only the
//! core's links, and the search tree bounds it, or it is no better than the ceiling. So the lesser of the two
//! holds for the whole instance.
//!
//! The core comes from the LP itself, which [`Root`] solves over all links.

mod blossoms;
mod branching;
mod combs;
mod core_graph;
mod cut;
mod cut_tree;
mod cuts;
mod first_links;
mod limit_cuts;
mod plain;
mod pricing;
mod relaxation;
mod root;
mod shrunk;
mod support;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use plain::{Proof, branch_and_cut};
pub(super) use root::{MOST_TREE_LINKS, Reduced, Root, TURNS_PER_ITERATION};
pub(super) use tree::Tree;
