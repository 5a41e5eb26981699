//! The p-median: OR-Library's `pmed` and `pmedcap`, Lorena and Senne's files, TSPLIB, and tables.

mod check;
pub(crate) mod files;
mod graph;
mod input;
mod points;
mod request;

pub use check::check;
pub(crate) use input::read_contents;
pub use input::{Input, read};
pub use request::{Format, Request};
