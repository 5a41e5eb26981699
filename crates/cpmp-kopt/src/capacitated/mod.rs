//! Location with capacities, where one site serves all of a client's demand: a bound and a search.
//!
//! Both work under either [`siting::Rule`], a fixed count or opening costs. They see an instance
//! only as a [`Problem`], and use nothing else of this crate.

mod clusters;
mod knapsack;
mod patch;
mod problem;
mod region;
mod relaxation;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use self::clusters::{Clusters, Incumbent};
pub(crate) use self::knapsack::{Item, Knapsack};
pub(crate) use self::problem::{Problem, ROUNDING, forbidden_pair_cost};
pub(crate) use self::relaxation::{KnapsackBound, knapsack_bound};
pub(crate) use self::search::Search;
