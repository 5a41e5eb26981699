//! Source location: the request, and its way to an answer.

mod solved;

use flow_cover::{Algorithm, Parameters};
use formats::cover::{BothWays, Format, Input as Instance, Request};
use formats::{Saved, Verdict};

use super::methods::shared_methods;
use crate::answer::Presented;
use crate::message::{give_either, text};
use crate::problem::{Found, Problem, check_each};
use crate::request::{OtherTable, Shared};
use crate::run::Run;
use crate::{Error, Input, Options};

/// The algorithms that know only the cheapest sources, and not the fewest.
const NEED_COSTS: [&str; 2] = ["ratio", "greedy"];

/// Source location: where must sources stand, so that every node of a network can draw its demand?
///
/// ```
/// use haichi::{Cover, Input, Options};
///
/// let links = Input::bytes("links", "from,to,capacity\na,b,9\nb,c,1");
/// let answer = Cover::new(links).demand(5.0).solve(&Options::default())?;
/// assert_eq!(answer.solution().sources.len(), 2);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Cover {
    pub(crate) shared: Shared,
    pub(crate) nodes: OtherTable,
    pub(crate) demand: Option<f64>,
    pub(crate) min_cost: bool,
    pub(crate) both_ways: Option<BothWays>,
}

impl Cover {
    /// Takes a table of links, or a TNTP network. It needs either [`nodes`](Self::nodes) or
    /// [`demand`](Self::demand).
    pub fn new(links: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(links.into()),
            nodes: OtherTable::default(),
            demand: None,
            min_cost: false,
            both_ways: None,
        }
    }

    /// A table of the nodes, with their demands and costs.
    pub fn nodes(mut self, nodes: impl Into<Input>) -> Self {
        self.nodes.input = Some(nodes.into());
        self
    }

    /// Names the column for a role in the table of nodes.
    pub fn node_column(mut self, role: impl Into<String>, header: impl Into<String>) -> Self {
        self.nodes.columns.push((role.into(), header.into()));
        self
    }

    /// The sheet that holds the nodes.
    pub fn node_sheet(mut self, sheet: impl Into<String>) -> Self {
        self.nodes.sheet = Some(sheet.into());
        self
    }

    /// One demand for every node.
    pub fn demand(mut self, demand: f64) -> Self {
        self.demand = Some(demand);
        self
    }

    /// Whether to find the cheapest sources instead of the fewest.
    pub fn min_cost(mut self, min_cost: bool) -> Self {
        self.min_cost = min_cost;
        self
    }

    /// What a link that is listed in both directions carries.
    pub fn both_ways(mut self, both_ways: BothWays) -> Self {
        self.both_ways = Some(both_ways);
        self
    }

    shared_methods!();

    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }
}

impl Problem for Cover {
    const NAME: &'static str = "cover";
    type Instance = Instance;
    type Outcome = Found<Instance, flow_cover::Solution>;

    fn inputs(&self) -> Vec<&Input> {
        [&self.shared.file]
            .into_iter()
            .chain(&self.nodes.input)
            .collect()
    }

    fn validate(&self) -> Result<(), Error> {
        let name = self.chosen()?.name();
        self.shared.require_taker(
            "min_cost",
            self.min_cost && name == "naive",
            &["auto", "ratio", "greedy"],
        )?;
        if !self.min_cost && NEED_COSTS.contains(&name) {
            let message = text(format!("{name} needs ")).option("min_cost");
            return Err(Error::option(message));
        }
        Ok(())
    }

    fn read(&self, options: &Options) -> Result<Instance, Error> {
        if self.nodes.input.is_some() == self.demand.is_some() {
            return Err(Error::option(give_either("nodes", "demand")));
        }
        self.nodes
            .require_input(["nodes", "node_column", "node_sheet"])?;
        let dialect = self.shared.dialect(options.spelling);
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.nodes = self.nodes.open(&dialect)?;
        request.demand = self.demand.unwrap_or(0.0);
        request.with_costs = self.min_cost;
        request.columns = self.shared.columns();
        request.node_columns = self.nodes.columns();
        request.both_ways = self.both_ways;
        let source = self.shared.open_single(options.spelling)?;
        formats::cover::read(&source, &request).map_err(Error::input)
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        (!input.nodes.is_geographic()).then_some("the nodes have no lat and lon")
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Self::Outcome, Error> {
        let algorithm = self.chosen()?;
        let outcome = algorithm.run(
            &input.instance,
            &Parameters::default(),
            &run.solver_options(),
        );
        Ok(Found {
            input,
            outcome: outcome.map_err(Error::solver)?,
            record: run.record(algorithm.name()),
        })
    }

    fn present(&self, found: Self::Outcome, _: &mut Run) -> Presented {
        solved::present(found, self.min_cost)
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        check_each(&input, results, formats::cover::check)
    }
}
