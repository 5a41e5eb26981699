use std::path::PathBuf;

use cflp_lagrange::Algorithm;
use formats::cflp::Format;

use super::location::SiteFlags;
use crate::Cflp;
use crate::cli::flags::Common;
use crate::cli::values::{amount, name_in, one_of, positive};

#[derive(clap::Args)]
pub struct Args {
    /// A table of clients, an OR-Library cap file, or a file that ufl or pmedian reads; - for standard input
    file: PathBuf,
    /// One opening cost for every site
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    opening_cost: Option<f64>,
    /// One capacity for every site
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// Open exactly this many sites [default: as many as cost least]
    #[arg(short = 'p', value_name = "N", value_parser = positive)]
    count: Option<usize>,
    /// Let several sites share a client's demand
    #[arg(long)]
    split: bool,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = name_in(Format::NAMES))]
    format: Option<&'static str>,
    /// Each of them proves a bound
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, Algorithm::name, Algorithm::guarantee))]
    algorithm: &'static str,
    #[command(flatten)]
    sites: SiteFlags,
    #[command(flatten)]
    pub common: Common,
}

impl Args {
    pub fn request(&self) -> Cflp {
        Cflp {
            shared: self.common.shared(&self.file, self.format, self.algorithm),
            sites: self.sites.sites(),
            costs: self.sites.costs(),
            opening_cost: self.opening_cost,
            capacity: self.capacity,
            count: self.count,
            split: self.split,
        }
    }
}
