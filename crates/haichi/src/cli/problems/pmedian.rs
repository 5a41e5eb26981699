use std::path::PathBuf;

use cpmp_kopt::Algorithm;
use formats::pmedian::Format;

use super::location::{CountFlag, SiteFlags};
use crate::Pmedian;
use crate::cli::flags::Common;
use crate::cli::values::{amount, name_in, one_of};

#[derive(clap::Args)]
pub struct Args {
    /// A table of clients, a square matrix, or a pmed, pmedcap, Lorena-Senne or TSPLIB file; - for standard input
    file: PathBuf,
    #[command(flatten)]
    count: CountFlag,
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

impl Args {
    pub fn request(&self) -> Pmedian {
        Pmedian {
            shared: self.common.shared(&self.file, self.format, self.algorithm),
            sites: self.sites.sites(),
            costs: self.sites.costs(),
            counts: self.count.counts(),
            capacity: self.capacity,
            population: self.population,
            certificate: self.certificate,
        }
    }
}
