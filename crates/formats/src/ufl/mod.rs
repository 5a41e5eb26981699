//! Facility location: OR-Library and M* files, UflLib's simple format, TSPLIB, and tables.

pub(crate) mod benchmarks;
mod check;
mod input;
mod request;

pub use check::check;
pub use input::{Input, read};
pub use request::{Format, Request};
