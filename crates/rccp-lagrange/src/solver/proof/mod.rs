//! Branch and cut on HiGHS's LP, over the edges that the bound has not ruled out.

mod core_graph;
mod cuts;
mod relaxation;
mod tree;

pub(super) use core_graph::Core;
pub(super) use tree::branch_and_cut;
