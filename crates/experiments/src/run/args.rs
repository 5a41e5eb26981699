use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;
use clap::builder::PossibleValuesParser;

use crate::plan::Plan;
use crate::plan::shard::Shard;
use crate::setting::Setting;
use crate::study::Study;

#[derive(clap::Args)]
pub struct Args {
    /// The studies to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(Study::all().iter().map(|study| study.name)))]
    pub studies: Vec<String>,
    /// Run the papers' own sizes and repeats
    #[arg(long)]
    pub full: bool,
    /// Show the studies with their cost, and run nothing
    #[arg(long, group = "mode")]
    pub list: bool,
    /// Run only part I of N, counted from 1, and write no report
    #[arg(long, value_name = "I/N", group = "mode")]
    pub shard: Option<Shard>,
    /// Write the report from the runs that are on disk, and run nothing
    #[arg(long, group = "mode")]
    pub report: bool,
    /// Submit N shards as a Slurm job array, and the report as a job that waits for it
    #[arg(long, value_name = "N", group = "mode")]
    pub slurm: Option<NonZeroUsize>,
    /// Also use runs on disk that other code made; the report says so
    #[arg(long)]
    pub other_code: bool,
    /// How many runs to do at once [default: one for each core]
    #[arg(long, value_name = "N", conflicts_with = "slurm")]
    pub threads: Option<NonZeroUsize>,
    /// The public benchmark files; without them, generated instances stand in
    #[arg(long, value_name = "FOLDER", env = "HAICHI_DATA")]
    pub data: Option<PathBuf>,
    /// Where to keep the runs, and to write the report, the figures and the rows
    #[arg(long, value_name = "FOLDER", default_value = "target/experiments")]
    pub output: PathBuf,
    /// For sbatch, such as `--partition=long --time=2:00:00`
    #[arg(last = true, requires = "slurm")]
    pub sbatch_options: Vec<OsString>,
}

impl Args {
    /// The plans of the chosen studies, at the full size or the quick one.
    pub fn plans(&self, full: bool) -> Result<Vec<Plan>> {
        let is_chosen = |study: &&Study| {
            self.studies.is_empty() || self.studies.iter().any(|name| name == study.name)
        };
        let chosen = Study::all().into_iter().filter(is_chosen);
        chosen
            .map(|study| Plan::new(study, Setting::new(full, self.data.as_deref())))
            .collect()
    }
}
