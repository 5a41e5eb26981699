use std::time::Duration;

use formats::ufl::{Format, Input as Instance, Request};
use formats::{Saved, Verdict};
use solve_core::Budget;
use ufl_approx::{Algorithm, Alpha, Improvement, Outcome, Parameters};

use super::location::{self, Sites};
use super::methods::{
    certificate_method, cost_methods, max_distance_method, shared_methods, site_methods,
};
use crate::answer::Presented;
use crate::message::Message;
use crate::problem::{Found, Problem, check_each};
use crate::request::{Costs, Shared};
use crate::run::{Failure, Run};
use crate::{Error, Input, Options};

/// Facility location: which sites should open, when each has a price?
///
/// ```
/// use haichi::{Input, Options, Ufl};
///
/// let towns = Input::bytes("towns", "id,x,y,weight\na,0,0,9\nb,1,0,1\nc,50,0,1");
/// let answer = Ufl::new(towns).opening_cost(10.0).solve(&Options::default())?;
/// assert_eq!(answer.solution().open, ["a", "c"]);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Ufl {
    pub(crate) shared: Shared,
    pub(crate) sites: Sites,
    pub(crate) costs: Costs,
    pub(crate) opening_cost: Option<f64>,
    pub(crate) delta: Option<f64>,
    pub(crate) alpha: Option<Alpha>,
    pub(crate) improve: Option<Improvement>,
    pub(crate) certificate: bool,
}

impl Ufl {
    /// Takes a table of clients, or an OR-Library, M*, UflLib or TSPLIB file.
    pub fn new(clients: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(clients.into()),
            sites: Sites::default(),
            costs: Costs::default(),
            opening_cost: None,
            delta: None,
            alpha: None,
            improve: None,
            certificate: false,
        }
    }

    /// One opening cost for every site.
    pub fn opening_cost(mut self, cost: f64) -> Self {
        self.opening_cost = Some(cost);
        self
    }

    /// The factor on opening costs in `charikar-guha`, `myz` and `myz-drop`.
    pub fn delta(mut self, delta: f64) -> Self {
        self.delta = Some(delta);
        self
    }

    /// The filter of `sta`.
    pub fn alpha(mut self, alpha: Alpha) -> Self {
        self.alpha = Some(alpha);
        self
    }

    /// Improves the algorithm's solution greedily.
    pub fn improve(mut self, improvement: Improvement) -> Self {
        self.improve = Some(improvement);
        self
    }

    certificate_method!();
    max_distance_method!();
    site_methods!();
    cost_methods!();
    shared_methods!();

    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }

    fn parameters(&self) -> Parameters {
        let parameters = Parameters::default().alpha(self.alpha.unwrap_or_default());
        self.delta
            .map_or(parameters, |delta| parameters.delta(delta))
    }
}

impl Problem for Ufl {
    const NAME: &'static str = "ufl";
    type Instance = Instance;
    type Outcome = Found<Instance, ufl_approx::Solution>;

    fn inputs(&self) -> Vec<&Input> {
        self.sites.inputs(&self.shared, &self.costs)
    }

    fn validate(&self) -> Result<(), Error> {
        self.chosen()?;
        self.shared.require_taker(
            "delta",
            self.delta.is_some(),
            &["charikar-guha", "myz", "myz-drop"],
        )?;
        self.shared
            .require_taker("alpha", self.alpha.is_some(), &["sta"])
    }

    fn read(&self, options: &Options) -> Result<Instance, Error> {
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.sites = self.sites.open(&self.shared, &self.costs, options)?;
        request.opening_cost = self.opening_cost;
        let source = self.shared.open_single(options.spelling)?;
        formats::ufl::read(&source, &request).map_err(Error::input)
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        location::lacks_degrees(&input.clients)
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Self::Outcome, Error> {
        let algorithm = self.chosen()?;
        let instance = &input.instance;
        if self.improve.is_some() && instance.service_costs().is_restricted() {
            let rest = " cannot honour statuses, missing pairs or a limit on distance";
            return Err(Error::option(Message::new().option("improve").text(rest)));
        }
        let options = run.solver_options();
        let budget = Budget::start(&options);
        let fail = |failure: Failure| run.fail(algorithm.name(), &failure);
        let mut outcome = algorithm
            .run(instance, &self.parameters(), &options)
            .map_err(|error| match error {
                ufl_approx::Error::Stopped => fail(Failure::unknown(error.to_string())),
                ufl_approx::Error::Infeasible(reason) => fail(Failure::infeasible(
                    input.explain(&reason, instance.service_costs()),
                )),
                error => Error::solver(error),
            })?;
        if let Some(improvement) = self.improve {
            let rest = options.time_limit(budget.remaining().unwrap_or(Duration::MAX));
            let improved = ufl_approx::improve(instance, outcome.solution(), improvement, &rest)
                .map_err(Error::solver)?;
            outcome = Outcome::new(
                improved.solution().clone(),
                improved.objective(),
                outcome.lower_bound(),
            );
        }
        Ok(Found {
            input,
            outcome,
            record: run.record(algorithm.name()),
        })
    }

    fn present(&self, found: Self::Outcome, run: &mut Run) -> Presented {
        let plan = found.input.name(found.outcome.solution());
        let certificate = location::certificate(self.certificate, &plan, run);
        location::present(
            found,
            |input, solution| input.name(solution).allocation(),
            certificate,
            &self.costs,
        )
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        check_each(&input, results, formats::ufl::check)
    }
}
