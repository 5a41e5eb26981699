use std::io::{self, Write};
use std::time::Duration;

use charts::Block;
use formats::location::{NamedPlan, Served};
use formats::ufl::{Format, Input as Instance, Request};
use formats::{Notes, Rows, Saved, Shapes, Spelling, Verdict};
use serde_json::value::RawValue;
use solve_core::Budget;
use ufl_approx::{Algorithm, Alpha, Improvement, Outcome, Parameters};

use super::location::{self, Sites};
use super::methods::{cost_methods, shared_methods, site_methods};
use crate::answer::{Figures, Forms, Presented, Summary, Table, write_json};
use crate::message::Message;
use crate::pictures::location::pictures;
use crate::problem::{Found, Problem};
use crate::request::{Costs, Shared};
use crate::run::{Failure, Record, Run};
use crate::words::{count, figure, rounded};
use crate::{Error, Input};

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
    /// Takes a table of clients, or an OR-Library, M* or UflLib file.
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
        [&self.shared.file]
            .into_iter()
            .chain(&self.sites.table.input)
            .chain(&self.costs.table.input)
            .collect()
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

    fn read(&self, spelling: Spelling) -> Result<Instance, Error> {
        let dialect = self.shared.dialect(spelling);
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.sites = self.sites.open(&self.shared, &self.costs, &dialect)?;
        request.opening_cost = self.opening_cost;
        formats::ufl::read(&self.shared.open_single(&dialect)?, &request).map_err(Error::input)
    }

    fn notes(input: &Instance) -> &Notes {
        &input.notes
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
                ufl_approx::Error::Stopped => fail(Failure::Unknown(error.to_string())),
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

    fn present(
        &self,
        Found {
            input,
            outcome,
            record,
        }: Self::Outcome,
        run: &mut Run,
    ) -> Presented {
        let figures = vec![Figures::of(&outcome)];
        let solved = Solved {
            certificate: location::certificate(
                self.certificate,
                &input.name(outcome.solution()),
                run,
            ),
            unit: self.costs.unit(input.clients.is_geographic()),
            input,
            outcome,
            record,
        };
        Presented::new(figures, solved)
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        results
            .iter()
            .map(|saved| formats::ufl::check(&input, saved).map_err(Error::input))
            .collect()
    }
}

struct Solved {
    input: Instance,
    outcome: Outcome,
    record: Record,
    certificate: Option<Box<RawValue>>,
    unit: &'static str,
}

impl Solved {
    fn plan(&self) -> NamedPlan<'_> {
        self.input.name(self.outcome.solution())
    }

    fn row(&self, served: Served) -> Vec<String> {
        vec![
            self.input.sites.describe(served.site),
            count(served.clients),
            rounded(served.weight),
            rounded(served.farthest),
            rounded(self.input.instance.opening_costs()[served.site]),
            rounded(served.cost),
        ]
    }
}

impl Forms for Solved {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        let mut report = self.record.solved(&self.outcome, self.plan());
        report.certificate.clone_from(&self.certificate);
        write_json(to, &report)
    }

    fn summary(&self) -> Summary {
        let plan = self.plan();
        let opening = self.outcome.solution().opening_cost(&self.input.instance);
        let service = plan.plan.service_cost(plan.costs);
        let parts = format!(
            " = opening {} + service {}",
            figure(opening),
            figure(service)
        );
        let header = &[
            "site", "clients", "weight", "farthest", "opening", "service",
        ];
        let rows = plan.served().into_iter().map(|served| self.row(served));
        location::summary(&plan, self.outcome.objective(), &parts, self.unit)
            .quality(&self.outcome, &self.record)
            .origin(&self.record, &self.input.notes)
            .table(Table::new("The open sites", header, rows))
    }

    fn rows(&self) -> Rows<'_> {
        self.plan().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        Some(self.plan().shapes())
    }

    fn pictures(&self) -> Vec<Block> {
        pictures(&self.plan(), self.input.instance.opening_costs(), None)
    }
}
