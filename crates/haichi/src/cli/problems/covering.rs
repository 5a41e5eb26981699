use std::path::PathBuf;

use formats::covering::Format;
use site_cover::Algorithm;

use super::location::{CandidateFlags, CountFlag};
use crate::cli::flags::Common;
use crate::cli::values::{amount, name_in, one_of};
use crate::request::Shared;
use crate::{Lscp, Mclp, Pcenter};

#[derive(clap::Args)]
pub struct LscpArgs {
    #[command(flatten)]
    reach: RadiusFlag,
    #[command(flatten)]
    pub rest: Flags,
}

#[derive(clap::Args)]
pub struct MclpArgs {
    #[command(flatten)]
    reach: RadiusFlag,
    #[command(flatten)]
    count: CountFlag,
    #[command(flatten)]
    pub rest: Flags,
}

#[derive(clap::Args)]
pub struct PcenterArgs {
    #[command(flatten)]
    count: CountFlag,
    #[command(flatten)]
    pub rest: Flags,
}

#[derive(clap::Args)]
struct RadiusFlag {
    /// How far a site reaches: in km for lat and lon, and otherwise in the input's unit
    #[arg(long, value_name = "X", value_parser = amount, allow_negative_numbers = true)]
    radius: f64,
}

#[derive(clap::Args)]
pub struct Flags {
    /// A table of clients, a square matrix, or a TSPLIB, pmed or other benchmark file; - for standard input
    file: PathBuf,
    /// The format of FILE [default: detected]
    #[arg(long, value_name = "NAME", value_parser = name_in(Format::NAMES))]
    format: Option<&'static str>,
    /// greedy proves no bound
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = one_of(Algorithm::ALL, Algorithm::name, Algorithm::guarantee))]
    algorithm: &'static str,
    #[command(flatten)]
    candidates: CandidateFlags,
    #[command(flatten)]
    pub common: Common,
}

impl Flags {
    fn shared(&self) -> Shared {
        self.common.shared(&self.file, self.format, self.algorithm)
    }
}

impl LscpArgs {
    pub fn request(&self) -> Lscp {
        Lscp {
            shared: self.rest.shared(),
            sites: self.rest.candidates.sites(),
            costs: self.rest.candidates.costs(),
            radius: Some(self.reach.radius),
        }
    }
}

impl MclpArgs {
    pub fn request(&self) -> Mclp {
        Mclp {
            shared: self.rest.shared(),
            sites: self.rest.candidates.sites(),
            costs: self.rest.candidates.costs(),
            radius: Some(self.reach.radius),
            counts: self.count.counts(),
        }
    }
}

impl PcenterArgs {
    pub fn request(&self) -> Pcenter {
        Pcenter {
            shared: self.rest.shared(),
            sites: self.rest.candidates.sites(),
            costs: self.rest.candidates.costs(),
            counts: self.count.counts(),
        }
    }
}
