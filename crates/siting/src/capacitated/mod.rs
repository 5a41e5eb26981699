//! Location with capacities, under any [`Rule`](crate::Rule) and either [`Sourcing`]. This module is
//! public for the location crates only.
//!
//! `solver` has the method. Its parts each see an instance only as a [`Problem`]:
//!
//! | part | job |
//! | --- | --- |
//! | `relaxation` | The Lagrangian relaxation, with a knapsack for each site |
//! | `dual` | Its best multipliers under some decisions on sites. `momentum` takes the steps |
//! | `bound` | Raises it for a whole instance of any size |
//! | `tree` | Branch and bound on it |
//! | `dive` | From its fractional sites to whole ones |
//! | `transport` | The cheapest flow of split demand to given sites, which `recentre` moves |
//! | `rounding` | From a flow to whole clients. `repair` removes what overload is left |
//! | `search` | Improves a solution, a few sites at a time |
//! | `shortage` | Why there is no solution |
//! | `mip` | The textbook model on HiGHS |

mod allocation;
mod best;
mod bound;
mod clusters;
mod dive;
mod dual;
mod error;
mod mip;
mod momentum;
mod problem;
mod recentre;
mod relaxation;
mod repair;
mod rounding;
mod search;
mod shortage;
mod solver;
#[cfg(test)]
mod tests;
mod tolls;
mod transport;
mod tree;

pub use self::allocation::{Allocation, Bounded, Share};
pub use self::clusters::Clusters;
pub use self::error::Unsolved;
pub use self::mip::solve_mip;
pub use self::problem::{Problem, Sourcing, forbidden_pair_cost, require_amounts};
pub use self::repair::repair;
pub use self::shortage::Shortage;
pub use self::solver::solve;
