use std::path::PathBuf;

use formats::tours::Format;
use rccp_lagrange::{Algorithm, Symmetrise};

use crate::Tours;
use crate::cli::flags::{Common, CostFlags, other_table};
use crate::cli::values::{name_in, named, one_of, positive, role_and_header};

const SYMMETRISERS: &[(&str, Symmetrise)] = &[("mean", Symmetrise::Mean), ("max", Symmetrise::Max)];

#[derive(clap::Args)]
pub struct Args {
    /// A table of customers, a square matrix, or a Cordeau or TSPLIB file; - for standard input
    file: PathBuf,
    /// A table of depots [default: the file's, or its first row]
    #[arg(long, value_name = "FILE")]
    depots: Option<PathBuf>,
    /// How many tours, from all depots together [default: the file's, or 1]
    #[arg(short = 'k', value_name = "N", value_parser = positive)]
    tours: Option<usize>,
    /// The fewest customers on a tour, from 1; raise it to even the tours out
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = positive)]
    min_stops: usize,
    /// Accept asymmetric costs, by combining their two directions
    #[arg(long, value_name = "HOW", value_parser = named(SYMMETRISERS))]
    symmetrise: Option<Symmetrise>,
    /// Name a column of the depots' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, requires = "depots")]
    site_column: Vec<(String, String)>,
    /// The sheet that holds the depots
    #[arg(long, value_name = "NAME", requires = "depots")]
    site_sheet: Option<String>,
    #[command(flatten)]
    costs: CostFlags,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = name_in(Format::NAMES))]
    format: Option<&'static str>,
    /// lagrangian runs until a limit stops it
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, Algorithm::name, Algorithm::guarantee))]
    algorithm: &'static str,
    #[command(flatten)]
    pub common: Common,
}

impl Args {
    pub fn request(&self) -> Tours {
        Tours {
            shared: self.common.shared(&self.file, self.format, self.algorithm),
            depots: other_table(&self.depots, &self.site_column, &self.site_sheet),
            costs: self.costs.costs(),
            tours: self.tours,
            min_stops: Some(self.min_stops),
            symmetrise: self.symmetrise,
        }
    }
}
