//! What the location problems share: tables of clients and sites in, a plan out.

mod allocation;
mod check;
mod contents;
mod features;
mod input;
mod listed;
mod measured;
mod plan;
mod reading;
mod request;
mod tables;
mod tsplib;
mod written;

pub use allocation::{NamedAllocation, Served};
pub(crate) use allocation::{Service, Terms};
pub(crate) use check::NO_ASSIGNMENT;
pub(crate) use contents::Contents;
pub use input::Input;
pub use plan::NamedPlan;
pub use request::SiteRequest;
pub(crate) use tables::Tables;
pub(crate) use tsplib::read_tsplib;
