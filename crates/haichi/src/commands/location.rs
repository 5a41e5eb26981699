//! What the two location commands share.

use std::path::{Path, PathBuf};

use anyhow::Result;
use cpmp_kopt::SiteStatus;
use formats::location::{NamedPlan, SiteRequest};

use crate::flags::{amount, role_and_header};
use crate::inputs::{Costs, Reading, columns};
use crate::run::Run;
use crate::summary::{Summary, count, counted, rounded};

#[derive(clap::Args)]
#[command(next_help_heading = "Sites and costs")]
pub struct SiteFlags {
    /// A table of candidate sites [default: those of --costs, or every client]
    #[arg(long, value_name = "FILE")]
    sites: Option<PathBuf>,
    /// Name a column of the sites' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header)]
    site_column: Vec<(String, String)>,
    /// The sheet that holds the sites
    #[arg(long, value_name = "NAME", requires = "sites")]
    site_sheet: Option<String>,
    /// Sites that exist already, as the status open says in a table
    #[arg(long, value_name = "ID,…", value_delimiter = ',')]
    open: Vec<String>,
    /// Sites that are ruled out, as the status closed says in a table
    #[arg(long, value_name = "ID,…", value_delimiter = ',')]
    closed: Vec<String>,
    #[command(flatten)]
    costs: Costs,
    /// Serve no client from farther away: in km for lat and lon, and otherwise in the input's unit
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    max_distance: Option<f64>,
}

impl SiteFlags {
    /// The paths of all inputs.
    pub fn beside<'a>(&'a self, file: &'a Path) -> [Option<&'a Path>; 3] {
        [
            Some(file),
            self.sites.as_deref(),
            self.costs.path.as_deref(),
        ]
    }

    pub fn request(&self, reading: &Reading) -> Result<SiteRequest> {
        let mut request = SiteRequest::default();
        request.sites = reading.open_other(self.sites.as_ref(), self.site_sheet.as_ref())?;
        (request.costs, request.max_distance) = (self.costs.open(reading)?, self.max_distance);
        (request.columns, request.site_columns) = (reading.columns(), columns(&self.site_column));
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

    /// What follows a distance.
    pub fn unit(&self, plan: &NamedPlan<'_>) -> &'static str {
        if self.costs.path.is_none() && plan.clients.is_geographic() {
            " km"
        } else {
            ""
        }
    }
}

/// The plan's certificate if it is `wanted`, with a warning if there is none.
pub fn certificate(
    wanted: bool,
    plan: &NamedPlan<'_>,
    run: &Run<'_>,
) -> Option<Box<serde_json::value::RawValue>> {
    let certificate = wanted.then(|| plan.certificate())?;
    if certificate.is_none() {
        run.warn("there is no certificate: this run proved no bound from multipliers alone");
    }
    certificate
}

/// The mean distance by weight, and the longest.
pub fn distances(&NamedPlan { plan, costs, .. }: &NamedPlan<'_>) -> [f64; 2] {
    let longest = plan
        .assignment()
        .iter()
        .enumerate()
        .map(|(client, &site)| costs.distance(site, client))
        .fold(0.0, f64::max);
    [
        plan.service_cost(costs) / costs.weights().iter().sum::<f64>().max(f64::MIN_POSITIVE),
        longest,
    ]
}

/// The start of a summary. `cost` is the objective, and `parts` follows it in the terminal.
pub fn summary(plan: &NamedPlan<'_>, cost: f64, parts: &str, unit: &str) -> Summary {
    let (open, sites, clients) = (
        plan.plan.open().len(),
        counted(plan.costs.sites(), "site"),
        counted(plan.costs.clients(), "client"),
    );
    let existing = match plan
        .costs
        .statuses()
        .iter()
        .filter(|&&status| status == SiteStatus::Open)
        .count()
    {
        0 => String::new(),
        existing => format!(", with the {} open already,", count(existing)),
    };
    let [mean, longest] = distances(plan).map(|distance| rounded(distance) + unit);
    Summary::new(format!(
        "Open {} of {sites}{existing} for {clients}.",
        count(open)
    ))
    .fact("Cost", crate::summary::figure(cost) + parts)
    .fact(
        "Distance",
        format!("{mean} on average by weight, and {longest} at most"),
    )
    .key_figure("Total cost", rounded(cost))
    .key_figure("Mean distance", mean)
    .key_figure("Farthest client", longest)
}
