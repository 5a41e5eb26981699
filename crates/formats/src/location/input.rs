use siting::{Infeasibility, Plan, ServiceCosts};

use super::NamedPlan;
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
    pub(crate) fn name_plan<'a>(
        &'a self,
        plan: &'a Plan,
        costs: &'a ServiceCosts,
    ) -> NamedPlan<'a> {
        NamedPlan {
            plan,
            costs,
            sites: &self.sites,
            clients: &self.clients,
        }
    }

    /// Why there is no plan, under the input's ids.
    #[doc(hidden)]
    pub fn explain(&self, reason: &Infeasibility, costs: &ServiceCosts) -> String {
        let within = costs
            .max_distance()
            .map(|limit| format!(" within {limit}"))
            .unwrap_or_default();
        match reason {
            Infeasibility::Unreachable(clients) => {
                format!(
                    "no site{within} may serve {}",
                    self.clients.describe_some(clients)
                )
            }
            Infeasibility::TooFewToReach { .. } => format!("{reason}{within}"),
            _ => reason.to_string(),
        }
    }
}
