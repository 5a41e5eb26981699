//! Branch and cut on HiGHS's LP, over the edges that the bound has not ruled out.
//!
//! A solution either uses only the links of the [`Core`], and then the tree bounds it, or it is no shorter
//! than the core's ceiling. So the lesser of the tree's bound and that ceiling holds for the whole instance.

mod branching;
mod core_graph;
mod cuts;
mod relaxation;
mod support;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use core_graph::Core;
pub(super) use tree::{Proof, branch_and_cut};
