//! What the location problems share: [`ServiceCosts`], and one solver for the uncapacitated case.
//!
//! Facility location and the p-median differ only in their [`Rule`].
//!
//! ```
//! use siting::{Rule, ServiceCosts};
//! use solve_core::{Budget, Options};
//!
//! let costs = ServiceCosts::from_matrix([[0.0, 4.0, 9.0], [4.0, 0.0, 5.0], [9.0, 5.0, 0.0]])?;
//! let outcome = siting::solve(&costs, Rule::Count(1), &Budget::start(&Options::default()))?;
//! assert_eq!(outcome.solution().open(), [1]);
//! assert_eq!(outcome.lower_bound(), Some(9.0));
//! # Ok::<(), siting::Unsolved>(())
//! ```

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
