use std::path::PathBuf;

use cpmp_kopt::Algorithm;
use formats::pmedian::Format;

use super::location::SiteFlags;
use crate::Pmedian;
use crate::cli::flags::Common;
use crate::cli::values::{amount, name_in, one_of, positive};
use crate::problems::pmedian::Counts;

#[derive(clap::Args)]
pub struct Args {
    /// A table of clients, a square matrix, or a pmed, pmedcap or Lorena-Senne file; - for standard input
    file: PathBuf,
    /// How many sites to open, or a range such as 2..12 to compare [default: the file's, or all that are open
    /// already if no other may open]
    #[arg(short = 'p', value_name = "N", value_parser = counts)]
    counts: Option<Counts>,
    /// One capacity for every site
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = name_in(Format::NAMES))]
    format: Option<&'static str>,
    /// The paper's searches run until a limit stops them
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, Algorithm::name, Algorithm::guarantee))]
    algorithm: &'static str,
    /// The population of kopt-ga and best-ga [default: 100]
    #[arg(long, value_name = "N")]
    population: Option<usize>,
    /// Add the multipliers that prove the bound to the JSON; only without capacities
    #[arg(long)]
    certificate: bool,
    #[command(flatten)]
    sites: SiteFlags,
    #[command(flatten)]
    pub common: Common,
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

impl Args {
    pub fn request(&self) -> Pmedian {
        Pmedian {
            shared: self.common.shared(&self.file, self.format, self.algorithm),
            sites: self.sites.sites(),
            costs: self.sites.costs(),
            counts: self.counts.clone(),
            capacity: self.capacity,
            population: self.population,
            certificate: self.certificate,
        }
    }
}
