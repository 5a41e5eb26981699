//! What the two location problems share: tables of clients and sites in, a plan out.

mod check;
mod input;
mod listed;
mod measured;
mod reading;
mod request;
mod tables;
mod written;

pub use input::Input;
pub use request::SiteRequest;
pub(crate) use tables::Tables;
pub use written::{NamedPlan, Served};
