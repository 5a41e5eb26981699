#![doc = include_str!("../README.md")]

mod algorithm;
mod charikar_guha;
mod chudak;
mod dual;
mod dual_ascent;
mod error;
pub mod generate;
mod greedy;
mod improve;
mod instance;
mod jms;
mod jv;
mod layout;
mod local_search;
mod mip;
mod mmsv;
mod myz;
mod pairs;
mod relaxation;
mod select;
mod solution;
mod solver;
mod sta;
mod table;

pub use algorithm::{Algorithm, Parameters};
pub use charikar_guha::{CHARIKAR_GUHA_DELTA, charikar_guha};
pub use chudak::chudak;
pub use error::Error;
pub use greedy::greedy;
pub use improve::{Improvement, improve};
pub use instance::Instance;
pub use jms::jms;
pub use jv::jv;
pub use local_search::{local_search, scaled_local_search};
pub use lp_core::Error as HighsError;
pub use mip::mip;
pub use mmsv::mmsv;
pub use myz::{MYZ_DELTA, myz, myz_drop};
pub use relaxation::{LinearBound, linear_bound};
pub use siting::{
    Certificate, Error as InstanceError, Fault, Infeasibility, Plan, ServiceCosts, SiteStatus,
};
pub use solution::{Outcome, Solution};
pub use solve_core::{Interrupt, Metric, Options, OutOfRange, Point, Progress, Status, TooLarge};
pub use solver::solve;
pub use sta::{Alpha, sta};
