//! Runs the papers' studies, and writes one report that sets their claims beside our measurements.

mod report;
mod rows;
mod runner;
mod statistics;
mod studies;
mod study;

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Parser;

use crate::studies::STUDIES;
use crate::study::{Setting, Study};

/// Runs the papers' studies, and writes a report.
#[derive(Parser)]
#[command(bin_name = "cargo xtask experiments")]
struct Cli {
    /// The studies to run [default: all]
    #[arg(value_parser = clap::builder::PossibleValuesParser::new(STUDIES.iter().map(|study| study.name)))]
    studies: Vec<String>,
    /// Run the papers' own sizes and repeats, which can take hours
    #[arg(long)]
    full: bool,
    /// The public benchmark files; without them, generated instances stand in
    #[arg(long, value_name = "FOLDER", env = "HAICHI_DATA")]
    data: Option<PathBuf>,
    /// Where to write the report, the figures and the rows
    #[arg(long, value_name = "FOLDER", default_value = "target/experiments")]
    output: PathBuf,
}

fn main() -> Result<()> {
    let cli = Cli::parse();
    let setting = Setting { full: cli.full, data: cli.data.clone() };
    let chosen = |study: &&Study| cli.studies.is_empty() || cli.studies.iter().any(|name| name == study.name);
    std::fs::create_dir_all(&cli.output).with_context(|| format!("{} cannot be created", cli.output.display()))?;

    let mut sections = Vec::new();
    for study in STUDIES.iter().filter(chosen) {
        let rows = runner::run(study, &setting)?;
        rows.save(&cli.output.join(format!("{}.csv", study.name)))?;
        sections.push((study, (study.analyse)(&rows, &setting)));
    }
    println!("The report is {}", report::write(&cli.output, &setting, sections)?.display());
    Ok(())
}
