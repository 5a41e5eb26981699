//! Iterated Lin–Kernighan on one ring that holds all tours, with a copy of the root between each two.
//!
//! Moves are found with the contracted graph's distances, and made only if they also shorten the real tours.
//!
//! From the bottom up: `chain` finds one move, `walk` makes moves until none is left, `kicks` disturbs the
//! result, `iterated` repeats those two, and `parallel` does so on every thread.

mod chain;
mod excess;
mod iterated;
mod kicks;
mod neighbours;
mod parallel;
mod path;
mod ring;
mod shortlist;
mod walk;

pub(super) use neighbours::Neighbours;
pub(super) use parallel::Search;
