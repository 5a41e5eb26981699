use serde::{Serialize, Serializer};
use serde_json::value::{RawValue, to_raw_value};
use siting::{Plan, ServiceCosts};

use super::allocation::{NamedAllocation, Served, Service, Terms};
use crate::{Labels, Rows, Shapes};

/// A plan under the input's ids. It serialises as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NamedPlan<'a> {
    /// The plan.
    pub plan: &'a Plan,
    /// The costs that it was made for.
    pub costs: &'a ServiceCosts,
    /// The sites' ids.
    pub sites: &'a Labels,
    /// The clients' ids.
    pub clients: &'a Labels,
    pub(super) terms: Terms<'a>,
}

/// A figure for each row, which serialises as a map from the rows' ids.
struct ById<'a>(&'a Labels, &'a [f64]);

impl Serialize for ById<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.ids.iter().zip(self.1))
    }
}

impl Serialize for NamedPlan<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.allocation().serialize(serializer)
    }
}

impl<'a> NamedPlan<'a> {
    /// The plan in the form that every location problem has.
    pub fn allocation(self) -> NamedAllocation<'a> {
        NamedAllocation {
            open: self.plan.open(),
            costs: self.costs,
            sites: self.sites,
            clients: self.clients,
            service: Service::Sites(self.plan.assignment()),
            terms: self.terms,
        }
    }

    /// The `certificate` of a result, if the plan has one.
    pub fn certificate(&self) -> Option<Box<RawValue>> {
        #[derive(Serialize)]
        struct Written<'a> {
            bound: f64,
            multipliers: ById<'a>,
        }
        let certificate = self.plan.certificate()?;
        to_raw_value(&Written {
            bound: certificate.bound(),
            multipliers: ById(self.clients, certificate.multipliers()),
        })
        .ok()
    }

    /// The open sites, the one that serves the most weight first.
    pub fn served(&self) -> Vec<Served> {
        self.allocation().served()
    }

    /// A point for each open site and each client, and a line from each client to its site.
    pub fn shapes(self) -> Shapes<'a> {
        self.allocation().shapes()
    }

    /// A row for each client.
    pub fn rows(self) -> Rows<'a> {
        self.allocation().rows()
    }
}
