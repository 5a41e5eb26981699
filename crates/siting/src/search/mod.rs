//! Local search over which sites open: add, drop and swap, with kicks and recombination on top.

mod descent;
mod fusion;
mod kicks;
mod space;
mod state;

pub(crate) use descent::Search;
pub(crate) use fusion::Choice;
pub(crate) use space::Space;
