#![doc = include_str!("../README.md")]

mod algorithm;
mod error;
mod fault;
pub mod generate;
mod instance;
mod lp_schedule;
mod machine;
mod priority;
mod queue;
mod rule;
pub mod rules;
mod solution;
mod solver;

pub use algorithm::{Algorithm, Parameters};
pub use error::Error;
pub use fault::Fault;
pub use instance::{Instance, Job};
pub use lp_schedule::lp_bound;
pub use machine::{Machine, Start, simulate};
pub use rule::{Decision, Rule};
pub use solution::{Outcome, Solution};
pub use solve_core::{Interrupt, Options, OutOfRange, Progress, Status, TooLarge};
pub use solver::solve;
