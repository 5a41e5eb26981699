//! Tours: Cordeau's files, TSPLIB, CVRPLIB, and tables of customers and depots.

mod check;
mod columns;
mod contents;
mod cordeau;
mod depots;
mod directions;
mod files;
mod input;
mod lines;
mod request;
mod rows;
mod rules;
mod tables;
mod tsplib_file;
mod visits;
mod written;

pub use check::check;
pub use input::{Input, read};
pub use rccp_lagrange::{Minimise, Symmetrise};
pub use request::{Format, Request};
#[doc(hidden)]
pub use visits::{Visit, has_stop_times, visits};
pub use written::NamedTours;
