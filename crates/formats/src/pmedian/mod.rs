//! The p-median: OR-Library's `pmed` and `pmedcap`, Lorena and Senne's files, and tables.

mod check;
mod contents;
mod graph;
mod input;
mod points;
mod request;

pub use check::check;
pub use input::{Input, read};
pub use request::{Format, Request};
