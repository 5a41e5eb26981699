//! Capacitated facility location: tables, OR-Library's `cap` files, and the files of the other
//! location problems.

mod check;
mod files;
mod input;
mod request;

pub use cflp_lagrange::Sourcing;
pub use check::check;
pub(crate) use files::Files;
pub use input::{Input, read};
pub use request::{Format, Request};
