//! What the two location problems share: tables of clients and sites in, a plan out.

mod tables;
mod written;

use siting::{Plan, ServiceCosts};
pub use tables::TableRequest;
pub(crate) use tables::Tables;
pub use written::NamedPlan;

use crate::{Labels, Notes};

/// An instance with the names of its parts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input<I> {
    /// The instance.
    pub instance: I,
    /// The sites' ids.
    pub sites: Labels,
    /// The clients' ids.
    pub clients: Labels,
    /// How the files were read.
    pub notes: Notes,
}

impl<I> Input<I> {
    /// A plan for this input, under its ids.
    pub fn name<'a>(&'a self, plan: &'a Plan, costs: &'a ServiceCosts) -> NamedPlan<'a> {
        NamedPlan { plan, costs, sites: &self.sites, clients: &self.clients }
    }
}
