#![doc = include_str!("../README.md")]

mod algorithm;
mod error;
mod fault;
pub mod generate;
mod greedy;
mod instance;
mod mip;
mod proof;
mod reach;
mod search;
mod solution;
mod solver;
mod spreading;
mod table;

pub use algorithm::{Algorithm, Parameters};
pub use error::Error;
pub use fault::Fault;
pub use greedy::greedy;
pub use instance::{Instance, Question};
pub use lp_core::Error as HighsError;
pub use mip::mip;
pub use siting::{
    Error as InstanceError, Fault as PlanFault, Infeasibility, ServiceCosts, SiteStatus,
};
pub use solution::{Outcome, Solution};
pub use solve_core::{
    Interrupt, Metric, Options, OutOfRange, Point, Progress, Sense, Status, TooLarge,
};
pub use solver::solve;
