use cflp_lagrange::{Algorithm, Parameters, Shortage, Sourcing};
use formats::cflp::{Format, Input as Instance, Request};
use formats::{Saved, Verdict};

use super::location::{self, Causes, Sites};
use super::methods::{cost_methods, max_distance_method, shared_methods, site_methods};
use crate::answer::Presented;
use crate::message::Message;
use crate::problem::{Found, Problem, check_each};
use crate::request::{Costs, Shared};
use crate::run::{Failure, Run};
use crate::{Error, Input, Options};

/// Capacitated facility location: which sites should open, when each has a price and a capacity?
///
/// ```
/// use haichi::{Cflp, Input, Options};
///
/// let towns = Input::bytes("towns", "id,x,y,demand\na,0,0,9\nb,1,0,3\nc,2,0,4");
/// let request = Cflp::new(towns).opening_cost(100.0).capacity(10.0);
/// assert_eq!(request.solve(&Options::default())?.solution().open, ["a", "c"]);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Cflp {
    pub(crate) shared: Shared,
    pub(crate) sites: Sites,
    pub(crate) costs: Costs,
    pub(crate) opening_cost: Option<f64>,
    pub(crate) capacity: Option<f64>,
    pub(crate) count: Option<usize>,
    pub(crate) split: bool,
}

impl Cflp {
    /// Takes a table of clients, an OR-Library `cap` file, or a file of another location problem.
    pub fn new(clients: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(clients.into()),
            sites: Sites::default(),
            costs: Costs::default(),
            opening_cost: None,
            capacity: None,
            count: None,
            split: false,
        }
    }

    /// One opening cost for every site.
    pub fn opening_cost(mut self, cost: f64) -> Self {
        self.opening_cost = Some(cost);
        self
    }

    /// One capacity for every site.
    pub fn capacity(mut self, capacity: f64) -> Self {
        self.capacity = Some(capacity);
        self
    }

    /// Opens exactly this many sites.
    pub fn p(mut self, count: usize) -> Self {
        self.count = Some(count);
        self
    }

    /// Whether several sites may share a client's demand.
    pub fn split(mut self, split: bool) -> Self {
        self.split = split;
        self
    }

    max_distance_method!();
    site_methods!();
    cost_methods!();
    shared_methods!();

    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }

    fn explain(&self, shortage: &Shortage, input: &Instance) -> Message {
        let causes = Causes {
            input,
            costs: input.instance.service_costs(),
            demands: input.instance.demands(),
            capacities: input.instance.capacities(),
            count: input.instance.count(),
            way_to_split: (!self.split).then(|| Message::new().switch("split")),
        };
        causes.explain(shortage)
    }
}

impl Problem for Cflp {
    const NAME: &'static str = "cflp";
    type Instance = Instance;
    type Outcome = Found<Instance, cflp_lagrange::Solution>;

    fn inputs(&self) -> Vec<&Input> {
        self.sites.inputs(&self.shared, &self.costs)
    }

    fn validate(&self) -> Result<(), Error> {
        self.chosen().map(drop)
    }

    fn read(&self, options: &Options) -> Result<Instance, Error> {
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.sites = self.sites.open(&self.shared, &self.costs, options)?;
        request.opening_cost = self.opening_cost;
        request.capacity = self.capacity;
        request.count = self.count;
        request.instance = self.shared.instance;
        if self.split {
            request.sourcing = Sourcing::Split;
        }
        let source = self.shared.open(options.spelling)?;
        formats::cflp::read(&source, &request).map_err(Error::input)
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        location::lacks_degrees(&input.clients)
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Self::Outcome, Error> {
        let algorithm = self.chosen()?;
        let fail = |failure: Failure| run.fail(algorithm.name(), &failure);
        let outcome = algorithm
            .run(
                &input.instance,
                &Parameters::default(),
                &run.solver_options(),
            )
            .map_err(|error| match error {
                cflp_lagrange::Error::Stopped => fail(Failure::unknown(error.to_string())),
                cflp_lagrange::Error::Infeasible(shortage) => {
                    fail(Failure::Infeasible(self.explain(&shortage, &input)))
                }
                error => Error::solver(error),
            })?;
        Ok(Found {
            input,
            outcome,
            record: run.record(algorithm.name()),
        })
    }

    fn present(&self, found: Self::Outcome, _: &mut Run) -> Presented {
        location::present(found, Instance::name, None, &self.costs)
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        check_each(&input, results, formats::cflp::check)
    }
}
