#![doc = include_str!("../README.md")]

mod algorithm;
mod error;
mod fault;
mod flow;
pub mod generate;
mod greedy;
mod instance;
mod naive;
mod network;
mod ratio;
mod solution;
mod solver;
mod supply;
mod threads;

pub use algorithm::{Algorithm, Parameters};
pub use error::Error;
pub use fault::Fault;
pub use greedy::greedy;
pub use instance::Instance;
pub use lp_core::Error as HighsError;
pub use naive::naive;
pub use ratio::ratio;
pub use solution::{Bottleneck, Outcome, Solution};
pub use solve_core::{Interrupt, Options, OutOfRange, Progress, Status, TooLarge};
pub use solver::solve;
