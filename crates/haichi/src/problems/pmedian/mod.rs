mod range;

use std::ops::RangeInclusive;

use cpmp_kopt::{Algorithm, Infeasibility, Outcome, Parameters};
use formats::pmedian::{Format, Input as Instance, Request};
use formats::{Notes, Saved, Spelling, Verdict};

use self::range::Range;
use super::location::{self, Causes, Sites};
use super::methods::{certificate_method, cost_methods, shared_methods, site_methods};
use crate::answer::Presented;
use crate::message::Message;
use crate::problem::{Found, Problem};
use crate::request::{Costs, Shared};
use crate::run::{Failure, Run};
use crate::{Error, Input};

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
    pub(crate) counts: Option<Counts>,
    pub(crate) capacity: Option<f64>,
    pub(crate) population: Option<usize>,
    pub(crate) certificate: bool,
}

/// How many sites are to open.
#[derive(Clone, Debug)]
pub(crate) enum Counts {
    One(usize),
    Range(RangeInclusive<usize>),
}

impl Pmedian {
    /// Takes a table of clients, a square matrix, or a pmed, pmedcap or Lorena-Senne file.
    pub fn new(clients: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(clients.into()),
            sites: Sites::default(),
            costs: Costs::default(),
            counts: None,
            capacity: None,
            population: None,
            certificate: false,
        }
    }

    /// How many sites to open. A benchmark file has its own number, and so have sites that are all open
    /// or closed already.
    pub fn p(mut self, count: usize) -> Self {
        self.counts = Some(Counts::One(count));
        self
    }

    /// Solves for each of these numbers of sites, to [compare](crate::Answer::range) them.
    pub fn p_range(mut self, counts: RangeInclusive<usize>) -> Self {
        self.counts = Some(Counts::Range(counts));
        self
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

    /// Which instance to take, counted from 1, from a file that holds several.
    pub fn instance(mut self, number: usize) -> Self {
        self.shared.instance = Some(number);
        self
    }

    certificate_method!();
    site_methods!();
    cost_methods!();
    shared_methods!();

    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }

    fn range(&self) -> Option<&RangeInclusive<usize>> {
        match &self.counts {
            Some(Counts::Range(counts)) => Some(counts),
            Some(Counts::One(_)) | None => None,
        }
    }

    /// `default_count` serves where nothing else gives p.
    fn read_with(
        &self,
        default_count: Option<usize>,
        spelling: Spelling,
    ) -> Result<Instance, Error> {
        let dialect = self.shared.dialect(spelling);
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.sites = self.sites.open(&self.shared, &self.costs, &dialect)?;
        request.instance = self.shared.instance;
        request.capacity = self.capacity;
        request.default_count = default_count;
        request.count = self.counts.as_ref().map(|counts| match counts {
            Counts::One(count) => *count,
            Counts::Range(range) => *range.start(),
        });
        formats::pmedian::read(&self.shared.file.open(&dialect)?, &request).map_err(Error::input)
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
            Err(error @ cpmp_kopt::Error::Stopped) => Ok(Err(Failure::Unknown(error.to_string()))),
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

pub(crate) enum Plans {
    One(Box<Found<Instance, cpmp_kopt::Solution>>),
    Range(Box<Range>),
}

impl Problem for Pmedian {
    const NAME: &'static str = "pmedian";
    type Instance = Instance;
    type Outcome = Plans;

    fn inputs(&self) -> Vec<&Input> {
        self.sites.inputs(&self.shared, &self.costs)
    }

    fn validate(&self) -> Result<(), Error> {
        self.chosen()?;
        if self.range().is_some_and(RangeInclusive::is_empty) {
            return Err(Error::option(
                Message::new()
                    .option("p")
                    .text(" needs the smaller number first"),
            ));
        }
        self.shared.require_taker(
            "population",
            self.population.is_some(),
            &["kopt-ga", "best-ga"],
        )
    }

    fn read(&self, spelling: Spelling) -> Result<Instance, Error> {
        self.read_with(None, spelling)
    }

    fn notes(input: &Instance) -> &Notes {
        &input.notes
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        match self.range() {
            Some(_) => Some("a range of p has no one plan to draw"),
            None => location::lacks_degrees(&input.clients),
        }
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Plans, Error> {
        let algorithm = self.chosen()?.name();
        if let Some(counts) = self.range() {
            let attempt = |input: &Instance, run: &Run| self.attempt(input, run);
            return Range::solve(counts, algorithm, input, run, attempt)
                .map(|range| Plans::Range(Box::new(range)));
        }
        let outcome = self
            .attempt(&input, run)?
            .map_err(|failure| run.fail(algorithm, &failure))?;
        Ok(Plans::One(Box::new(Found {
            input,
            outcome,
            record: run.record(algorithm),
        })))
    }

    fn present(&self, plans: Plans, run: &mut Run) -> Presented {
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
            Plans::Range(range) => range.present(self.certificate, run),
        }
    }

    fn read_to_check(&self, saved: &Saved, spelling: Spelling) -> Result<Instance, Error> {
        self.read_with(Some(saved.count().unwrap_or(1).max(1)), spelling)
    }

    fn check(&self, mut input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        let is_range = results.len() > 1 || self.range().is_some();
        let given_count = input.instance.count();
        let mut verdicts = Vec::new();
        for saved in results {
            let own_count = saved.count().filter(|&count| is_range && count > 0);
            input.instance = input
                .instance
                .with_count(own_count.unwrap_or(given_count))
                .map_err(Error::solver)?;
            verdicts.push(formats::pmedian::check(&input, saved).map_err(Error::input)?);
        }
        Ok(verdicts)
    }
}
