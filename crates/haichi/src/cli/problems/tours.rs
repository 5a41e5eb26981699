use std::path::PathBuf;

use formats::tours::Format;
use rccp_lagrange::{Algorithm, Minimise, Symmetrise};

use crate::Tours;
use crate::cli::flags::{Common, CostFlags, other_table};
use crate::cli::names::{OBJECTIVES, SYMMETRISERS};
use crate::cli::values::{amount, name_in, named, one_of, positive, role_and_header};
use crate::problems::TourCount;

#[derive(clap::Args)]
pub struct Args {
    /// A table of customers, a square matrix, or a Cordeau, TSPLIB or CVRPLIB file; - for standard input
    file: PathBuf,
    /// A table of depots [default: the file's, or its first row]
    #[arg(long, value_name = "FILE")]
    depots: Option<PathBuf>,
    /// How many tours, from all depots together [default: the file's, any for a CVRP file, or 1]
    #[arg(short = 'k', value_name = "N|any", value_parser = tour_count)]
    tours: Option<TourCount>,
    /// The length to make least; longest evens the tours out [default: total]
    #[arg(long, value_name = "WHAT", value_parser = named(OBJECTIVES))]
    minimise: Option<Minimise>,
    /// The most that a tour carries; a customer's load is its demand, else its weight, else 1
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    capacity: Option<f64>,
    /// The greatest length of a tour, with the times at its stops
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    max_length: Option<f64>,
    /// The most customers on a tour
    #[arg(long, value_name = "N", value_parser = positive)]
    max_stops: Option<usize>,
    /// The time at each customer without a stop_time of its own, in the unit of the costs
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    stop_time: Option<f64>,
    /// End each tour at its last stop
    #[arg(long)]
    no_return: bool,
    /// The fewest customers on a tour [default: 2, or 1 with a CVRP file, -k any, --minimise longest or one of
    /// the five flags above]
    #[arg(long, value_name = "N", value_parser = positive)]
    min_stops: Option<usize>,
    /// Combine the two directions of costs that differ [default: each counts as it is]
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
            min_stops: self.min_stops,
            max_stops: self.max_stops,
            minimise: self.minimise,
            capacity: self.capacity,
            max_length: self.max_length,
            stop_time: self.stop_time,
            no_return: self.no_return,
            symmetrise: self.symmetrise,
        }
    }
}

fn tour_count(text: &str) -> Result<TourCount, String> {
    if text.eq_ignore_ascii_case("any") {
        return Ok(TourCount::Any);
    }
    let count = positive(text).map_err(|expected| expected + ", or any")?;
    Ok(TourCount::Exactly(count))
}
