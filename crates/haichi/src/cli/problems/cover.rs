use std::path::PathBuf;

use flow_cover::Algorithm;
use formats::cover::{BothWays, Format};

use crate::Cover;
use crate::cli::flags::{Common, other_table};
use crate::cli::values::{amount, name_in, named, one_of, role_and_header};

#[derive(clap::Args)]
pub struct Args {
    /// A table of links, or a TNTP network; - for standard input
    file: PathBuf,
    /// A table of the nodes, with their demands and costs
    #[arg(
        long,
        value_name = "FILE",
        required_unless_present = "demand",
        conflicts_with = "demand"
    )]
    nodes: Option<PathBuf>,
    /// One demand for every node
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    demand: Option<f64>,
    /// Find the cheapest sources instead of the fewest
    #[arg(long)]
    min_cost: bool,
    /// What a link that is listed in both directions carries: one direction's capacity, or both [default: sum]
    #[arg(long, value_name = "HOW", value_parser = named(BothWays::NAMES))]
    both_ways: Option<BothWays>,
    /// Name a column of the nodes' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, conflicts_with = "demand")]
    node_column: Vec<(String, String)>,
    /// The sheet that holds the nodes
    #[arg(long, value_name = "NAME", conflicts_with = "demand")]
    node_sheet: Option<String>,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = name_in(Format::NAMES))]
    format: Option<&'static str>,
    /// ratio and greedy need --min-cost
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, Algorithm::name, Algorithm::guarantee))]
    algorithm: &'static str,
    #[command(flatten)]
    pub common: Common,
}

impl Args {
    pub fn request(&self) -> Cover {
        Cover {
            shared: self.common.shared(&self.file, self.format, self.algorithm),
            nodes: other_table(&self.nodes, &self.node_column, &self.node_sheet),
            demand: self.demand,
            min_cost: self.min_cost,
            both_ways: self.both_ways,
        }
    }
}
