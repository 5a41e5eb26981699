//! The flags that location problems share.

use std::path::PathBuf;

use crate::cli::flags::{CostFlags, other_table};
use crate::cli::values::{amount, positive, role_and_header};
use crate::problems::location::Sites;
use crate::problems::range::Counts;
use crate::request::Costs;

#[derive(clap::Args)]
#[command(next_help_heading = "Sites and costs")]
pub struct CandidateFlags {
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
}

impl CandidateFlags {
    pub fn sites(&self) -> Sites {
        Sites {
            table: other_table(&self.sites, &self.site_column, &self.site_sheet),
            open: self.open.clone(),
            closed: self.closed.clone(),
            max_distance: None,
        }
    }

    pub fn costs(&self) -> Costs {
        self.costs.costs()
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Sites and costs")]
pub struct SiteFlags {
    #[command(flatten)]
    candidates: CandidateFlags,
    /// Serve no client from farther away: in km for lat and lon, and otherwise in the unit of the input or --measure
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    max_distance: Option<f64>,
}

impl SiteFlags {
    pub fn sites(&self) -> Sites {
        Sites {
            max_distance: self.max_distance,
            ..self.candidates.sites()
        }
    }

    pub fn costs(&self) -> Costs {
        self.candidates.costs()
    }
}

#[derive(clap::Args)]
pub struct CountFlag {
    /// How many sites to open, or a range such as 2..12 to compare [default: the file's, or all that are open
    /// already if no other may open]
    #[arg(short = 'p', value_name = "N", value_parser = counts)]
    counts: Option<Counts>,
}

impl CountFlag {
    pub fn counts(&self) -> Counts {
        self.counts.clone().unwrap_or_default()
    }
}

fn counts(text: &str) -> Result<Counts, String> {
    let Some((first, last)) = text.split_once("..") else {
        return positive(text).map(Counts::One);
    };
    match positive(first)?..=positive(last.trim_start_matches('='))? {
        range if range.is_empty() => Err("expected the smaller number first".into()),
        range => Ok(Counts::Range(range)),
    }
}
