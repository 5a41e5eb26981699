mod range;

use cpmp_kopt::{Algorithm, Infeasibility, Outcome, Parameters};
use formats::pmedian::{Format, Input as Instance, Request};
use formats::{Saved, Verdict};

use super::location::{self, Causes, Sites};
use super::methods::{
    certificate_method, cost_methods, count_methods, max_distance_method, shared_methods,
    site_methods,
};
use super::range::{Counts, Plans};
use crate::answer::Presented;
use crate::message::Message;
use crate::problem::Problem;
use crate::request::{Costs, Shared};
use crate::run::{Failure, Run};
use crate::{Error, Input, Options};

/// The p-median: which p sites should open, when each may have a capacity?
///
/// ```
/// use haichi::{Input, Options, Pmedian};
///
/// let towns = Input::bytes("towns", "id,x,y,population\na,0,0,100\nb,1,0,100");
/// let schools = Input::bytes("schools", "id,x,y,capacity\neast,0,0,100\nwest,10,0,100");
/// let answer = Pmedian::new(towns).sites(schools).p(2).solve(&Options::default())?;
/// assert_eq!(answer.objective(), 900.0);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Pmedian {
    pub(crate) shared: Shared,
    pub(crate) sites: Sites,
    pub(crate) costs: Costs,
    pub(crate) counts: Counts,
    pub(crate) capacity: Option<f64>,
    pub(crate) population: Option<usize>,
    pub(crate) certificate: bool,
}

impl Pmedian {
    /// Takes a table of clients, a square matrix, or a pmed, pmedcap, Lorena-Senne or TSPLIB file.
    pub fn new(clients: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(clients.into()),
            sites: Sites::default(),
            costs: Costs::default(),
            counts: Counts::Unstated,
            capacity: None,
            population: None,
            certificate: false,
        }
    }

    /// One capacity for every site.
    pub fn capacity(mut self, capacity: f64) -> Self {
        self.capacity = Some(capacity);
        self
    }

    /// The population of `kopt-ga` and `best-ga`.
    pub fn population(mut self, size: usize) -> Self {
        self.population = Some(size);
        self
    }

    count_methods!();
    max_distance_method!();
    certificate_method!();
    site_methods!();
    cost_methods!();
    shared_methods!();

    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }

    /// `default_count` serves where nothing else gives p.
    fn read_with(
        &self,
        default_count: Option<usize>,
        options: &Options,
    ) -> Result<Instance, Error> {
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.sites = self.sites.open(&self.shared, &self.costs, options)?;
        request.instance = self.shared.instance;
        request.capacity = self.capacity;
        request.default_count = default_count;
        request.count = self.counts.first();
        let source = self.shared.open(options.spelling)?;
        formats::pmedian::read(&source, &request).map_err(Error::input)
    }

    /// Solves for the instance's own number of sites.
    fn attempt(&self, input: &Instance, run: &Run) -> Result<Result<Outcome, Failure>, Error> {
        let parameters = self.population.map_or_else(Parameters::default, |size| {
            Parameters::default().population(size)
        });
        match self
            .chosen()?
            .run(&input.instance, &parameters, &run.solver_options())
        {
            Ok(outcome) => Ok(Ok(outcome)),
            Err(cpmp_kopt::Error::Infeasible(reason)) => {
                Ok(Err(Failure::Infeasible(explain(&reason, input))))
            }
            Err(error @ cpmp_kopt::Error::Stopped) => Ok(Err(Failure::unknown(error.to_string()))),
            Err(error) => Err(Error::solver(error)),
        }
    }
}

fn explain(reason: &Infeasibility, input: &Instance) -> Message {
    let instance = &input.instance;
    let causes = Causes {
        input,
        costs: instance.service_costs(),
        demands: instance.demands(),
        capacities: instance.capacities().unwrap_or_default(),
        count: Some(instance.count()),
        way_to_split: Some(Message::new().text("cflp with ").switch("split")),
    };
    match *reason {
        Infeasibility::Siting(ref reason) => causes.explain(&reason.clone().into()),
        Infeasibility::Shortage(ref shortage) => causes.explain(shortage),
        Infeasibility::ClientTooLarge {
            client,
            demand,
            capacity,
        } => causes.client_too_large(client, demand, capacity),
        Infeasibility::TooMuchDemand {
            demand,
            count,
            capacity,
        } => location::too_much_demand(demand, count, capacity),
        Infeasibility::NoPacking {
            demand,
            count,
            capacity,
        } => causes.no_packing(demand, count, capacity),
        _ => Message::new().text(reason.to_string()),
    }
}

impl Problem for Pmedian {
    const NAME: &'static str = "pmedian";
    type Instance = Instance;
    type Outcome = Plans<Instance>;

    fn inputs(&self) -> Vec<&Input> {
        self.sites.inputs(&self.shared, &self.costs)
    }

    fn validate(&self) -> Result<(), Error> {
        self.chosen()?;
        self.counts.validate()?;
        self.shared.require_taker(
            "population",
            self.population.is_some(),
            &["kopt-ga", "best-ga"],
        )
    }

    fn read(&self, options: &Options) -> Result<Instance, Error> {
        self.read_with(None, options)
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        self.counts.lacks_degrees(&input.clients)
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Self::Outcome, Error> {
        let algorithm = self.chosen()?.name();
        let unit = self.costs.unit(input.clients.is_geographic());
        Plans::solve(&self.counts, algorithm, input, unit, run, |input, run| {
            self.attempt(input, run)
        })
    }

    fn present(&self, plans: Self::Outcome, run: &mut Run) -> Presented {
        match plans {
            Plans::One(found) => {
                let plan = found.input.name(found.outcome.solution());
                let certificate = location::certificate(self.certificate, &plan, run);
                location::present(
                    *found,
                    |input, solution| input.name(solution).allocation(),
                    certificate,
                    &self.costs,
                )
            }
            Plans::Range(mut range) => {
                range.certify(|input, solution| {
                    location::certificate(self.certificate, &input.name(solution), run)
                });
                range.present()
            }
        }
    }

    fn read_to_check(&self, saved: &Saved, options: &Options) -> Result<Instance, Error> {
        self.read_with(Some(Counts::of_saved(saved)), options)
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        self.counts.check(input, results, formats::pmedian::check)
    }
}
