//! What the two location commands share.

use std::path::PathBuf;

use anyhow::Result;
use formats::Source;
use formats::location::{NamedPlan, TableRequest};

use crate::flags::role_and_header;
use crate::run::Run;

#[derive(clap::Args)]
pub struct TableFlags {
    /// A table of candidate sites [default: every client is one]
    #[arg(long, value_name = "FILE")]
    pub sites: Option<PathBuf>,
    /// Name a column of FILE, as in weight=population; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header)]
    column: Vec<(String, String)>,
    /// Name a column of the sites' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header)]
    site_column: Vec<(String, String)>,
}

impl TableFlags {
    pub fn request(&self) -> Result<TableRequest> {
        let mut request = TableRequest::default();
        request.sites = self.sites.as_deref().map(Source::open).transpose()?;
        request.columns = self.column.iter().cloned().collect();
        request.site_columns = self.site_column.iter().cloned().collect();
        Ok(request)
    }
}

/// The plan's certificate if it is `wanted`, with a warning if there is none.
pub fn certificate(wanted: bool, plan: &NamedPlan<'_>, run: &Run<'_>) -> Option<serde_json::Value> {
    let certificate = wanted.then(|| plan.certificate())?;
    if certificate.is_none() {
        run.warn("there is no certificate: this run proved no bound from multipliers alone");
    }
    certificate
}

/// What one open site serves.
#[derive(Clone, Copy, Default)]
pub struct Served {
    pub site: usize,
    pub clients: usize,
    pub weight: f64,
    pub cost: f64,
    pub farthest: f64,
}

/// The open sites, the one that serves the most weight first.
pub fn served_by_site(plan: &NamedPlan<'_>) -> Vec<Served> {
    let mut all = vec![Served::default(); plan.costs.sites()];
    for (client, &site) in plan.plan.assignment().iter().enumerate() {
        let served = &mut all[site];
        served.clients += 1;
        served.weight += plan.costs.weights()[client];
        served.cost += plan.costs.cost(site, client);
        served.farthest = served.farthest.max(plan.costs.distance(site, client));
    }
    let mut open: Vec<Served> = plan.plan.open().iter().map(|&site| Served { site, ..all[site] }).collect();
    open.sort_by(|left, right| right.weight.total_cmp(&left.weight));
    open
}
