#![doc = include_str!("../README.md")]

mod engine;
mod error;
mod model;
mod result;
mod scale;
mod solve;

pub use error::Error;
pub use model::{Column, Model, Row};
pub use result::{LpSolution, MipSolution, Status, Unfinished};
pub use scale::objective_scale;
pub use solve::MipOptions;
