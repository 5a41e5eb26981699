use siting::{Infeasibility, Plan, ServiceCosts};

use super::allocation::{NamedAllocation, Service, Terms};
use super::plan::NamedPlan;
use crate::{Error, Labels, Notes, OnRoads};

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
    /// If the distances are by road.
    #[doc(hidden)]
    pub on_roads: Option<OnRoads>,
}

impl<I> Input<I> {
    /// Of a file in which each node is a client and a site.
    pub(crate) fn among(nodes: Labels, instance: I, notes: Notes) -> Self {
        Self {
            instance,
            sites: nodes.clone(),
            clients: nodes,
            notes,
            on_roads: None,
        }
    }

    /// The same ids, for the instance that `build` makes. It may add to the notes.
    pub(crate) fn try_map<J>(
        mut self,
        build: impl FnOnce(I, &mut Notes) -> Result<J, Error>,
    ) -> Result<Input<J>, Error> {
        Ok(Input {
            instance: build(self.instance, &mut self.notes)?,
            sites: self.sites,
            clients: self.clients,
            notes: self.notes,
            on_roads: self.on_roads,
        })
    }

    pub(crate) fn name_plan<'a>(
        &'a self,
        plan: &'a Plan,
        costs: &'a ServiceCosts,
        terms: Terms<'a>,
    ) -> NamedPlan<'a> {
        NamedPlan {
            plan,
            costs,
            sites: &self.sites,
            clients: &self.clients,
            terms,
        }
    }

    pub(crate) fn name_allocation<'a>(
        &'a self,
        open: &'a [usize],
        service: Service<'a>,
        costs: &'a ServiceCosts,
        terms: Terms<'a>,
    ) -> NamedAllocation<'a> {
        NamedAllocation {
            open,
            costs,
            sites: &self.sites,
            clients: &self.clients,
            service,
            terms,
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
