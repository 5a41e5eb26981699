//! Simulated annealing on routes.
//!
//! From the bottom up: `ruin` and `recreate` make one change to a `plan`, and `exchanges` makes those that
//! shift long pieces of `sequences`. `prices` says what a tour costs. An `annealer` repeats them on one thread,
//! and `annealing` takes all threads through one `cooling`. `runs` shares the budget out among annealings or,
//! on a small instance, gives it to `breeding`.

mod annealer;
mod annealing;
mod breeding;
mod construct;
mod cooling;
mod exchanges;
mod network;
mod parts;
mod plan;
mod polish;
mod prices;
mod recreate;
mod ruin;
mod runs;
mod savings;
mod sequences;
mod split;
mod tally;

pub(super) use network::Network;
pub(super) use runs::Search;
