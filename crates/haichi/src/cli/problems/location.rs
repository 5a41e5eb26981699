//! The flags of every location problem.

use std::path::PathBuf;

use crate::cli::flags::{CostFlags, other_table};
use crate::cli::values::{amount, role_and_header};
use crate::problems::location::Sites;
use crate::request::Costs;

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
    costs: CostFlags,
    /// Serve no client from farther away: in km for lat and lon, and otherwise in the input's unit
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    max_distance: Option<f64>,
}

impl SiteFlags {
    pub fn sites(&self) -> Sites {
        Sites {
            table: other_table(&self.sites, &self.site_column, &self.site_sheet),
            open: self.open.clone(),
            closed: self.closed.clone(),
            max_distance: self.max_distance,
        }
    }

    pub fn costs(&self) -> Costs {
        self.costs.costs()
    }
}
