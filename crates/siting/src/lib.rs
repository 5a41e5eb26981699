#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod bound;
mod certificate;
mod columns;
mod costs;
mod error;
#[doc(hidden)]
pub mod kernels;
mod lists;
mod plan;
mod reach;
mod renumbering;
mod rule;
mod search;
mod solver;
mod status;
mod tree;

pub use certificate::Certificate;
pub use costs::ServiceCosts;
#[doc(hidden)]
pub use costs::require_amount;
pub use error::{Error, Fault, Infeasibility, Unsolved};
#[doc(hidden)]
pub use lists::{Near, NearList};
pub use plan::Plan;
pub use rule::Rule;
pub use solver::solve;
pub use status::SiteStatus;
