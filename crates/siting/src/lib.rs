#![doc = include_str!("../README.md")]

mod bound;
#[doc(hidden)]
pub mod capacitated;
mod certificate;
mod columns;
mod costs;
mod cutting;
mod error;
mod incumbent;
#[doc(hidden)]
pub mod kernels;
mod lists;
mod marks;
mod multipliers;
mod open_sites;
mod plan;
mod reach;
mod renumbering;
mod rule;
mod search;
mod solver;
mod status;
mod tree;
#[cfg(test)]
mod trials;

pub use capacitated::{Share, Shortage, Sourcing};
pub use certificate::Certificate;
pub use costs::ServiceCosts;
#[doc(hidden)]
pub use costs::require_amount;
pub use error::{Error, Fault, Infeasibility, Unsolved};
#[doc(hidden)]
pub use lists::{Near, NearList};
#[doc(hidden)]
pub use open_sites::OpenSites;
pub use plan::Plan;
pub use rule::Rule;
#[doc(hidden)]
pub use rule::require_statuses_to_allow;
pub use solver::solve;
pub use status::SiteStatus;
