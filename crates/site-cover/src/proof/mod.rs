//! Bounds for a table: its linear relaxation, and branch and bound on that.

mod branching;
mod core;
mod cutoff;
mod first_order;
mod parts;
mod pricing;
#[cfg(test)]
mod tests;
mod tree;
mod visit;

pub(crate) use self::cutoff::Precision;
pub(crate) use self::parts::{Part, Parts};
pub(crate) use self::tree::Tree;
