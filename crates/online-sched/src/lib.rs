#![doc = include_str!("../README.md")]

mod algorithm;
mod error;
pub mod generate;
mod instance;
mod lp_schedule;
mod machine;
mod priority;
mod queue;
pub mod rules;
mod solution;
mod solver;

pub use algorithm::{Algorithm, Parameters};
pub use error::Error;
pub use instance::{Instance, Job};
pub use lp_schedule::lp_bound;
pub use machine::{Decision, Machine, Rule, Start, simulate};
pub use solution::{Fault, Solution};
pub use solve_core::{Interrupt, Options, OutOfRange, Progress, Status, TooLarge};
pub use solver::solve;

/// A schedule with its cost and a lower bound.
pub type Outcome = solve_core::Outcome<Solution>;
