//! Iterated Lin–Kernighan on one ring that holds all tours, with a copy of the root between each two.
//!
//! Moves are found with the contracted graph's distances, and made only if they also shorten the real tours.

mod chain;
mod kicks;
mod neighbours;
mod ring;
mod walk;

pub(super) use neighbours::Neighbours;
pub(super) use walk::{Episode, Walk};
