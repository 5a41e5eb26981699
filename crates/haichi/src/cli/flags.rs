//! The flags that several commands share, and the parts of a request that they become.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::names::DECIMALS;
use super::values::{amount, encoding, named, positive, role_and_header, seconds};
use crate::by_road::ByRoad;
use crate::request::{Costs, OtherTable, Shared};
use crate::{Decimal, Encoding, Input, Measure, Mode, Options, Rounding, Spelling};

#[derive(clap::Args)]
pub struct Common {
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub search: Search,
    #[command(flatten)]
    pub output: Output,
}

impl Common {
    pub fn shared(&self, file: &Path, format: Option<&str>, algorithm: &str) -> Shared {
        Shared {
            format: format.map(str::to_owned),
            algorithm: algorithm.to_owned(),
            ..self.reading.shared(file)
        }
    }

    pub fn options(&self) -> Options {
        let search = &self.search;
        Options {
            time_limit: search.time_limit,
            gap: search.gap.unwrap_or(0.0) / 100.0,
            iterations: search.iterations,
            seed: search.seed,
            threads: search.threads.unwrap_or(0),
            spelling: Spelling::Flags,
            outputs: self.output.files.clone(),
            ..Options::default()
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Name a column of FILE, as in weight=population, or ignore one, as in weight=; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header)]
    column: Vec<(String, String)>,
    /// The sheet of FILE, by name or number [default: the only one that fits]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The encoding of the text files, such as shift_jis or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<Encoding>,
    /// The decimal mark, where a column's numbers do not show it
    #[arg(long, value_name = "MARK", value_parser = named(DECIMALS))]
    decimal: Option<Decimal>,
    /// Read a table without a header if its column flags give numbers, as in --column lat=5
    #[arg(long)]
    no_header: bool,
    /// Leave out the rows with an empty or missing value, and say which
    #[arg(long)]
    skip_incomplete: bool,
    /// Pick one instance from a file that holds several
    #[arg(long, value_name = "N", value_parser = positive)]
    pub instance: Option<usize>,
}

impl Reading {
    pub fn shared(&self, file: &Path) -> Shared {
        Shared {
            columns: self.column.clone(),
            sheet: self.sheet.clone(),
            encoding: self.encoding,
            decimal: self.decimal,
            no_header: self.no_header,
            skip_incomplete: self.skip_incomplete,
            instance: self.instance,
            ..Shared::new(file.into())
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// Wall time, reading included [default: 10, after any roads are ready; none with --iterations]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop once the proven gap is this small
    #[arg(long, value_name = "PERCENT", value_parser = amount, allow_negative_numbers = true)]
    pub gap: Option<f64>,
    /// Stop after this many rounds; the same seed and threads then give the same answer
    #[arg(long, value_name = "N")]
    pub iterations: Option<u64>,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub threads: Option<usize>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Print the result as JSON instead of the summary
    #[arg(long)]
    pub json: bool,
    /// Also write a .html page, an .svg picture, or a .geojson, .csv or .json file; may be repeated
    #[arg(long = "output", value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub struct TravelFlags {
    /// How one travels on the roads [default: car]
    #[arg(long, value_name = "MODE", value_parser = named(Mode::NAMES), requires = "roads")]
    by: Option<Mode>,
    /// How far a place may lie from a road [default: 500]
    #[arg(long, value_name = "METRES", value_parser = amount, allow_negative_numbers = true, requires = "roads")]
    max_snap: Option<f64>,
}

impl TravelFlags {
    pub fn on(&self, extract: Option<&PathBuf>) -> ByRoad {
        ByRoad {
            extract: extract.map(Input::from),
            mode: self.by,
            measure: None,
            max_snap: self.max_snap,
        }
    }
}

#[derive(clap::Args)]
pub struct CostFlags {
    /// Measure along the fastest routes of an OpenStreetMap extract, as an .osm.pbf file
    #[arg(long, value_name = "EXTRACT")]
    roads: Option<PathBuf>,
    #[command(flatten)]
    travel: TravelFlags,
    /// Which figure of a route is its distance, and the unit of radii and limits [default: km]
    #[arg(long, value_name = "UNIT", value_parser = named(Measure::NAMES), requires = "roads")]
    measure: Option<Measure>,
    /// Distances or travel times, as a list of pairs or as a matrix; a pair that is left out cannot be used
    #[arg(long = "costs", value_name = "FILE")]
    path: Option<PathBuf>,
    /// Name a column of the list of costs, as in cost=minutes; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, requires = "path")]
    cost_column: Vec<(String, String)>,
    /// The sheet that holds the costs
    #[arg(long, value_name = "NAME", requires = "path")]
    cost_sheet: Option<String>,
    /// The clients are the matrix's columns, or the list's destinations; by road and for tours, each cost leads the other way
    #[arg(long)]
    transpose: bool,
    /// How to round a TSPLIB file's straight-line distances [default: as the file says]
    #[arg(long, value_name = "HOW", value_parser = named(Rounding::NAMES))]
    round: Option<Rounding>,
}

impl CostFlags {
    pub fn costs(&self) -> Costs {
        Costs {
            table: other_table(&self.path, &self.cost_column, &self.cost_sheet),
            roads: ByRoad {
                measure: self.measure,
                ..self.travel.on(self.roads.as_ref())
            },
            transpose: self.transpose,
            rounding: self.round,
        }
    }
}

pub fn other_table(
    path: &Option<PathBuf>,
    columns: &[(String, String)],
    sheet: &Option<String>,
) -> OtherTable {
    OtherTable {
        input: path.clone().map(Input::from),
        columns: columns.to_vec(),
        sheet: sheet.clone(),
    }
}
