//! What the two location problems share: tables of clients and sites in, a plan out.

mod tables;
mod written;

pub use tables::TableRequest;
pub(crate) use tables::Tables;
pub use written::NamedPlan;
