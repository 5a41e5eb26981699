use std::path::PathBuf;

use online_sched::Algorithm;

use crate::Schedule;
use crate::cli::flags::Common;
use crate::cli::values::{amount, one_of};

#[derive(clap::Args)]
pub struct Args {
    /// A table of jobs; - for standard input
    file: PathBuf,
    /// The format of FILE
    #[arg(long, value_name = "NAME", value_parser = ["table"], hide = true)]
    format: Option<String>,
    /// An online rule sees each job only when it is released, and always runs to the end
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, Algorithm::name, Algorithm::guarantee))]
    algorithm: &'static str,
    /// The paper's ε [default: 0.1 for greedy-interval, 0.5 for modified-swpt]
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// Read jobs in order of release, and print each start as a line of JSON as soon as it is final
    #[arg(long, conflicts_with_all = ["files", "time_limit", "gap", "iterations", "sheet", "instance"])]
    pub stream: bool,
    #[command(flatten)]
    pub common: Common,
}

impl Args {
    pub fn request(&self) -> Schedule {
        Schedule {
            shared: self
                .common
                .shared(&self.file, self.format.as_deref(), self.algorithm),
            epsilon: self.epsilon,
        }
    }
}
