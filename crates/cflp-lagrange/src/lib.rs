#![doc = include_str!("../README.md")]

mod algorithm;
mod error;
mod fault;
pub mod generate;
mod instance;
mod mip;
mod solution;
mod solver;

pub use algorithm::{Algorithm, Parameters};
pub use error::Error;
pub use fault::Fault;
pub use instance::Instance;
pub use lp_core::Error as HighsError;
pub use mip::mip;
pub use siting::{
    Error as InstanceError, Fault as PlanFault, Infeasibility as SitingInfeasibility, Plan,
    ServiceCosts, Share, Shortage, SiteStatus, Sourcing,
};
pub use solution::{Outcome, Solution};
pub use solve_core::{Interrupt, Metric, Options, OutOfRange, Point, Progress, Status, TooLarge};
pub use solver::solve;
