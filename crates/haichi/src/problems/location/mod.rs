//! What the location problems share.

mod shortage;
mod solved;
mod summary;

use cpmp_kopt::SiteStatus;
use formats::Labels;
use formats::location::{NamedPlan, SiteRequest};
use serde_json::value::RawValue;

pub(super) use self::shortage::{Causes, too_much_demand};
pub(super) use self::solved::present;
pub(super) use self::summary::{Reach, opening};
use crate::request::{Costs, OtherTable, Shared, refuse_alone};
use crate::run::Run;
use crate::{Error, Input, Options};

/// The candidate sites, and what limits their use.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sites {
    pub table: OtherTable,
    pub open: Vec<String>,
    pub closed: Vec<String>,
    pub max_distance: Option<f64>,
}

impl Sites {
    /// The main input, and the tables of sites and costs.
    pub fn inputs<'a>(&'a self, shared: &'a Shared, costs: &'a Costs) -> Vec<&'a Input> {
        [&shared.file]
            .into_iter()
            .chain(&self.table.input)
            .chain(costs.inputs())
            .collect()
    }

    /// Opens the tables of sites and costs.
    pub fn open(
        &self,
        shared: &Shared,
        costs: &Costs,
        options: &Options,
    ) -> Result<SiteRequest, Error> {
        let dialect = &shared.dialect(options.spelling);
        refuse_alone(
            "site_sheet",
            self.table.sheet.is_some() && self.table.input.is_none(),
            "sites",
        )?;
        let mut request = SiteRequest::default();
        request.sites = self.table.open(dialect)?;
        request.costs = costs.open(dialect)?;
        request.roads = costs.open_roads(options)?;
        request.rounding = costs.rounding;
        request.max_distance = self.max_distance;
        request.columns = shared.columns();
        request.site_columns = self.table.columns();
        for (ids, status) in [
            (&self.open, SiteStatus::Open),
            (&self.closed, SiteStatus::Closed),
        ] {
            request
                .statuses
                .extend(ids.iter().map(|id| (id.trim().to_owned(), status)));
        }
        Ok(request)
    }
}

pub(super) fn lacks_degrees(clients: &Labels) -> Option<&'static str> {
    (!clients.is_geographic()).then_some("the clients have no lat and lon")
}

/// The plan's certificate if it is `wanted`, with a warning if there is none.
pub(super) fn certificate(
    wanted: bool,
    plan: &NamedPlan<'_>,
    run: &mut Run,
) -> Option<Box<RawValue>> {
    let certificate = wanted.then(|| plan.certificate())?;
    if certificate.is_none() {
        run.warn_once("there is no certificate: this run proved no bound from multipliers alone");
    }
    certificate
}
