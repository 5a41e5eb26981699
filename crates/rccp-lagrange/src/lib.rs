#![doc = include_str!("../README.md")]

mod algorithm;
#[cfg(test)]
mod brute_force;
mod contracted;
mod double_tree;
mod error;
pub mod generate;
mod instance;
mod k_tree;
mod lagrangian;
mod legs;
mod repair;
mod solution;
mod solver;
mod table;
mod two_opt;

pub use algorithm::{Algorithm, Parameters};
pub use double_tree::double_tree;
pub use error::{Error, Infeasibility};
pub use instance::{Instance, Symmetrise};
pub use lagrangian::lagrangian;
pub use solution::{Fault, Solution, Tour};
pub use solve_core::{Interrupt, Metric, Options, OutOfRange, Point, Progress, Status, TooLarge};
pub use solver::solve;

/// A solution with its length and a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;
