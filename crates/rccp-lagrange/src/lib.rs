#![doc = include_str!("../README.md")]

mod algorithm;
#[cfg(test)]
mod brute_force;
mod contracted;
mod double_tree;
mod error;
mod fault;
pub mod generate;
mod instance;
mod k_tree;
mod keep_least;
mod lagrangian;
mod legs;
mod multipliers;
mod repair;
mod safe_sum;
mod solution;
mod solver;
mod spanning_tree;
mod table;
mod two_opt;

pub use algorithm::{Algorithm, Parameters};
pub use double_tree::double_tree;
pub use error::{Error, Infeasibility, Limit};
pub use fault::Fault;
pub use instance::{Instance, Minimise, Symmetrise};
pub use lagrangian::lagrangian;
pub use solution::{Outcome, Solution, Tour};
pub use solve_core::{Interrupt, Metric, Options, OutOfRange, Point, Progress, Status, TooLarge};
pub use solver::solve;
