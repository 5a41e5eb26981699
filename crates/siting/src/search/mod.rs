//! Local search over which sites open: add, drop and swap, with kicks and recombination on top.
//!
//! A [`Space`] is the instance as the search sees it. `state` keeps each site's gain or loss up to date,
//! and `walk` makes moves and takes them back. `descent` picks improving moves, `kicks` leaves local optima,
//! and `fusion` combines two plans.

mod choice;
mod descent;
mod fusion;
mod kicks;
mod multipliers;
mod relief;
mod scored;
mod space;
mod state;
mod walk;

pub(crate) use choice::Choice;
pub(crate) use fusion::fuse;
pub(crate) use scored::{Scored, sort_highest_first};
pub(crate) use space::Space;
pub(crate) use walk::Search;
