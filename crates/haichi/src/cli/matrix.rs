//! `haichi matrix`: the routes between the places of tables.

use std::io::BufWriter;
use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use super::Exit;
use super::flags::{Reading, TravelFlags, other_table};
use super::progress;
use super::terminal::{print, tell};
use super::values::{positive, role_and_header};
use crate::problems::location::Sites;
use crate::request::Costs;
use crate::{Matrix, Options, Spelling};

#[derive(clap::Args)]
pub struct Args {
    /// A table of places with lat and lon; - for standard input
    file: PathBuf,
    /// A table of the places to go to [default: those of FILE]
    #[arg(long, value_name = "FILE")]
    sites: Option<PathBuf>,
    /// Name a column of the sites' table; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, requires = "sites")]
    site_column: Vec<(String, String)>,
    /// The sheet that holds the sites
    #[arg(long, value_name = "NAME", requires = "sites")]
    site_sheet: Option<String>,
    /// An OpenStreetMap extract, as an .osm.pbf file
    #[arg(long, value_name = "EXTRACT")]
    roads: PathBuf,
    #[command(flatten)]
    travel: TravelFlags,
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = positive)]
    threads: Option<usize>,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    fn request(&self) -> Matrix {
        Matrix {
            shared: self.reading.shared(&self.file),
            sites: Sites {
                table: other_table(&self.sites, &self.site_column, &self.site_sheet),
                ..Sites::default()
            },
            costs: Costs {
                roads: self.travel.on(Some(&self.roads)),
                ..Costs::default()
            },
        }
    }
}

/// Standard output has the table alone, so the readings go to standard error.
pub fn run(args: &Args) -> Result<Exit> {
    let spinner = progress::spinner();
    let options = Options::default()
        .threads(args.threads.unwrap_or(0))
        .spelling(Spelling::Flags)
        .listener(progress::listener(spinner.clone()));
    let routes = args.request().compute(&options);
    spinner.finish_and_clear();
    let routes = routes?;
    for reading in routes.readings() {
        tell(format_args!("input: {reading}"));
    }
    print(|to| {
        let mut buffered = BufWriter::new(to);
        routes.write_csv(&mut buffered)?;
        buffered.flush()
    })?;
    Ok(Exit::Success)
}
