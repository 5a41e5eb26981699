#![doc = include_str!("../README.md")]

mod algorithm;
mod error;
mod fault;
pub mod generate;
mod genetic;
mod instance;
mod local_search;
mod median_shift;
mod mip;
mod multi_start;
mod neighbourhood;
mod node_shift;
mod solution;
mod solver;
mod table;

pub use algorithm::{Algorithm, Parameters};
pub use error::{Error, Infeasibility};
pub use fault::Fault;
pub use genetic::{DEFAULT_POPULATION, genetic};
pub use instance::Instance;
pub use local_search::LocalSearch;
pub use lp_core::Error as HighsError;
pub use mip::mip;
pub use multi_start::multi_start;
pub use siting::{
    Certificate, Error as InstanceError, Fault as PlanFault, Infeasibility as SitingInfeasibility,
    Plan, ServiceCosts, Shortage, SiteStatus,
};
pub use solution::{Outcome, Solution};
pub use solve_core::{Interrupt, Metric, Options, OutOfRange, Point, Progress, Status, TooLarge};
pub use solver::solve;
