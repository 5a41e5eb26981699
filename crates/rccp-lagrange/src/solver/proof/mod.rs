//! Branch and cut on HiGHS's LP, over the edges that the bound has not ruled out.
//!
//! The *ceiling* is the incumbent's length when the [`Core`] is built. Move each one-stop tour of a solution
//! to its nearest depot, which makes it no longer. It then either uses only the core's links, and the search
//! tree bounds it, or it is no shorter than the ceiling. So the lesser of the two holds for the whole instance.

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
