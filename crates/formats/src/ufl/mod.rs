//! Facility location: OR-Library and M* files, UflLib's simple format, TSPLIB, and tables.

pub(crate) mod benchmarks;

use siting::Rule;
use ufl_approx::{Instance, Solution};

use self::benchmarks::Capacities;
use crate::location::{self, NamedPlan, SiteRequest, Tables, Terms};
use crate::message::{message, option};
use crate::{Error, Saved, Source, Verdict, tsplib};

/// The layout of a facility location file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table of clients.
    Table,
    /// OR-Library's `cap` files, and the M* instances.
    OrLibrary,
    /// UflLib's simple format.
    UflLib,
    /// TSPLIB, whose nodes are the clients and the sites.
    Tsplib,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("table", Self::Table),
        ("orlib", Self::OrLibrary),
        ("ufllib", Self::UflLib),
        ("tsplib", Self::Tsplib),
    ];

    pub(crate) fn detect(source: &Source) -> Self {
        match source.worded_lines().next().as_deref() {
            Some([first, ..]) if first.starts_with("FILE:") => Self::UflLib,
            Some(words) if words.iter().take(2).all(|word| word.parse::<f64>().is_ok()) => {
                Self::OrLibrary
            }
            _ if tsplib::is_in(source) => Self::Tsplib,
            _ => Self::Table,
        }
    }
}

/// How to read a facility location file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// The sites, their costs, and what limits their use.
    pub sites: SiteRequest,
    /// One opening cost for all sites, in place of the file's.
    pub opening_cost: Option<f64>,
}

/// An instance with the names of its sites and clients.
pub type Input = location::Input<Instance>;

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedPlan<'a> {
        let costs = self.instance.service_costs();
        let terms = Terms {
            prices: Some(self.instance.opening_costs()),
            demands: costs.weights(),
            capacities: None,
        };
        self.name_plan(solution.plan(), costs, terms)
    }
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let format = request.format.unwrap_or_else(|| Format::detect(source));
    if format != Format::Tsplib {
        tsplib::refuse_rounding(request.sites.rounding, source)?;
    }
    let input = match format {
        Format::Tsplib => location::read_tsplib(source, &request.sites),
        Format::Table => return read_tables(source, request),
        Format::OrLibrary => benchmarks::or_library(source, &request.sites, Capacities::Skipped),
        Format::UflLib => benchmarks::ufllib(source, &request.sites),
    };
    input?.try_map(|mut contents, _| {
        contents.overrule(request.opening_cost, None);
        let Some(prices) = contents.prices else {
            return Err(source.error(message![
                "the file has no opening costs; give one cost for all with ",
                option("opening_cost")
            ]));
        };
        Instance::new(prices, contents.costs).map_err(|error| source.error(error))
    })
}

fn read_tables(source: &Source, request: &Request) -> Result<Input, Error> {
    let mut tables = Tables::open(source, &request.sites)?;
    tables.warn_unused("capacity", "ufl has no capacities; cflp keeps to them");
    tables.warn_of_demands();
    tables.overrule("opening_cost", request.opening_cost);
    let costs = tables.read_costs()?;
    let Some(prices) = tables.site_amounts("opening_cost", request.opening_cost)? else {
        let or = message![", or give one cost for all with ", option("opening_cost")];
        return Err(tables.site_table().missing("opening_cost", or));
    };
    let instance = Instance::new(prices, costs).map_err(|error| source.error(error))?;
    Ok(tables.finish(instance))
}

/// Recomputes a saved plan from the input, and verifies its certificate.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let costs = input.instance.service_costs();
    let mut verdict = Verdict::default();
    let plan = input.saved_plan(saved, costs, &mut verdict)?;
    for fault in plan.faults(costs) {
        verdict.faults.push(input.describe_fault(&fault, costs));
    }
    let rule = Rule::Prices(input.instance.opening_costs());
    input.appraise(saved, &plan, costs, rule, &mut verdict);
    Ok(verdict.conclude(saved))
}
