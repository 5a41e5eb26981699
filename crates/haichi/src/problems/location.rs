//! What the location problems share.

use cpmp_kopt::SiteStatus;
use formats::location::{NamedPlan, SiteRequest};
use formats::{Dialect, Labels};
use serde_json::value::RawValue;

use crate::Error;
use crate::answer::Summary;
use crate::request::{Costs, OtherTable, Shared, refuse_alone};
use crate::run::Run;
use crate::words::{count, counted, figure, rounded};

/// The candidate sites, and what limits their use.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sites {
    pub table: OtherTable,
    pub open: Vec<String>,
    pub closed: Vec<String>,
    pub max_distance: Option<f64>,
}

impl Sites {
    /// Opens the tables of sites and costs.
    pub fn open(
        &self,
        shared: &Shared,
        costs: &Costs,
        dialect: &Dialect,
    ) -> Result<SiteRequest, Error> {
        refuse_alone(
            "site_sheet",
            self.table.sheet.is_some() && self.table.input.is_none(),
            "sites",
        )?;
        let mut request = SiteRequest::default();
        request.sites = self.table.open(dialect)?;
        request.costs = costs.open(dialect)?;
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
        run.warn("there is no certificate: this run proved no bound from multipliers alone");
    }
    certificate
}

/// How far the clients have to go.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// By weight.
    pub mean: f64,
    pub longest: f64,
}

impl Reach {
    pub fn of(&NamedPlan { plan, costs, .. }: &NamedPlan<'_>) -> Self {
        let assignment = plan.assignment().iter().enumerate();
        let distances = assignment.map(|(client, &site)| costs.distance(site, client));
        let weight: f64 = costs.weights().iter().sum();
        Self {
            mean: plan.service_cost(costs) / weight.max(f64::MIN_POSITIVE),
            longest: distances.fold(0.0, f64::max),
        }
    }
}

/// The start of a summary. `cost` is the objective, and `parts` follows it in the terminal.
pub(super) fn summary(plan: &NamedPlan<'_>, cost: f64, parts: &str, unit: &str) -> Summary {
    let open = count(plan.plan.open().len());
    let sites = counted(plan.costs.sites(), "site");
    let clients = counted(plan.costs.clients(), "client");
    let statuses = plan.costs.statuses().iter();
    let existing = match statuses
        .filter(|&&status| status == SiteStatus::Open)
        .count()
    {
        0 => String::new(),
        existing => format!(", with the {} open already,", count(existing)),
    };
    let reach = Reach::of(plan);
    let mean = rounded(reach.mean) + unit;
    let longest = rounded(reach.longest) + unit;
    Summary::new(format!("Open {open} of {sites}{existing} for {clients}."))
        .fact("Cost", figure(cost) + parts)
        .fact(
            "Distance",
            format!("{mean} on average by weight, and {longest} at most"),
        )
        .key_figure("Total cost", rounded(cost))
        .key_figure("Mean distance", mean)
        .key_figure("Farthest client", longest)
}
