use std::path::PathBuf;

use formats::ufl::Format;
use ufl_approx::{Algorithm, Alpha, Improvement};

use super::location::SiteFlags;
use crate::Ufl;
use crate::cli::flags::Common;
use crate::cli::names::IMPROVEMENTS;
use crate::cli::values::{amount, name_in, named, one_of};

#[derive(clap::Args)]
pub struct Args {
    /// A table of clients, or an OR-Library, M*, UflLib or TSPLIB file; - for standard input
    file: PathBuf,
    /// One opening cost for every site
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    opening_cost: Option<f64>,

    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = name_in(Format::NAMES))]
    format: Option<&'static str>,
    /// A ratio holds only where costs obey the triangle inequality
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, Algorithm::name, Algorithm::guarantee))]
    algorithm: &'static str,
    /// The factor on opening costs [default: 0.7819 for charikar-guha, 1.504 for myz and myz-drop]
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    delta: Option<f64>,
    /// The filter of sta: best, random, or a number up to 1 [default: best]
    #[arg(long, value_name = "X", value_parser = alpha, allow_negative_numbers = true)]
    alpha: Option<Alpha>,
    /// Improve the algorithm's solution greedily
    #[arg(long, value_name = "NAME", value_parser = named(IMPROVEMENTS))]
    improve: Option<Improvement>,
    /// Add the multipliers that prove the bound to the JSON
    #[arg(long)]
    certificate: bool,
    #[command(flatten)]
    sites: SiteFlags,
    #[command(flatten)]
    pub common: Common,
}

fn alpha(text: &str) -> Result<Alpha, String> {
    match text {
        "best" => Ok(Alpha::Best),
        "random" => Ok(Alpha::Random),
        _ => text
            .parse()
            .map(Alpha::Fixed)
            .map_err(|_| "expected best, random or a number".into()),
    }
}

impl Args {
    pub fn request(&self) -> Ufl {
        Ufl {
            shared: self.common.shared(&self.file, self.format, self.algorithm),
            sites: self.sites.sites(),
            costs: self.sites.costs(),
            opening_cost: self.opening_cost,
            delta: self.delta,
            alpha: self.alpha,
            improve: self.improve,
            certificate: self.certificate,
        }
    }
}
