#![doc = include_str!("../README.md")]

mod basis;
mod duals;
mod engine;
mod error;
mod lp;
mod matrix;
mod mip;
mod mip_options;
mod model;
mod result;
mod scale;
mod verdict;

#[doc(hidden)]
pub use duals::DualProof;
pub use error::Error;
pub use matrix::{Column, Row};
pub use mip_options::MipOptions;
pub use model::Model;
pub use result::{LpSolution, MipSolution, Status, Unfinished};
#[doc(hidden)]
pub use scale::mip_scale;
pub use scale::objective_scale;
