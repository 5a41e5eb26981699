//! Each problem's flags, and the request that they become.

mod cflp;
mod cover;
mod covering;
mod location;
mod pmedian;
mod schedule;
mod tours;
mod ufl;

use anyhow::Result;

use super::Exit;
use super::flags::Common;
use crate::problem;

const ABOUT_FLOWS: &str = "cover is about flows through links with capacities. To cover clients within a distance, use lscp, mclp or pcenter.";

#[derive(clap::Subcommand)]
pub enum Problem {
    /// Which sites should open, when each has a price?
    Ufl(ufl::Args),
    /// Which p sites should open, when each may have a capacity?
    Pmedian(pmedian::Args),
    /// Which sites should open, when each has a price and a capacity?
    Cflp(cflp::Args),
    /// Which sites put everyone within a radius?
    ///
    /// Location set covering. It finds the fewest sites, or the cheapest if they have opening costs.
    Lscp(covering::LscpArgs),
    /// Which p sites put the most people within a radius?
    ///
    /// Maximal covering. It makes the total weight of the covered clients greatest.
    Mclp(covering::MclpArgs),
    /// Which p sites make the longest way shortest?
    ///
    /// The p-centre. Every client counts alike, whatever its weight.
    Pcenter(covering::PcenterArgs),
    /// Where must sources stand, so that enough can flow to every node of a network?
    #[command(before_help = ABOUT_FLOWS)]
    Cover(cover::Args),
    /// How should k tours from several depots visit every customer?
    Tours(tours::Args),
    /// In which order should one machine run jobs as they arrive?
    Schedule(schedule::Args),
}

/// What the command can do with any problem's request: solve it, or check a solution.
pub(super) trait Task {
    fn perform(self, request: &impl problem::Problem, flags: &Common) -> Result<Exit>;
}

impl Problem {
    pub(super) fn hand_to(&self, task: impl Task) -> Result<Exit> {
        match self {
            Self::Ufl(args) => task.perform(&args.request(), &args.common),
            Self::Pmedian(args) => task.perform(&args.request(), &args.common),
            Self::Cflp(args) => task.perform(&args.request(), &args.common),
            Self::Lscp(args) => task.perform(&args.request(), &args.rest.common),
            Self::Mclp(args) => task.perform(&args.request(), &args.rest.common),
            Self::Pcenter(args) => task.perform(&args.request(), &args.rest.common),
            Self::Cover(args) => task.perform(&args.request(), &args.common),
            Self::Tours(args) => task.perform(&args.request(), &args.common),
            Self::Schedule(args) => task.perform(&args.request(), &args.common),
        }
    }
}
