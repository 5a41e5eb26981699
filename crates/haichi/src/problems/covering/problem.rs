//! How each of the three requests is read, solved, presented and checked.

use formats::covering::{Format, Input as Instance, Question, Request};
use formats::{Saved, Verdict};
use site_cover::{Algorithm, Infeasibility, Outcome, Parameters};
use solve_core::Sense;

use super::{solved, summary, unreachable};
use crate::answer::Presented;
use crate::problem::Problem;
use crate::problems::location::Sites;
use crate::problems::range::{Counts, Plans};
use crate::request::{Costs, Shared};
use crate::run::{Failure, Run};
use crate::{Error, Input, Options};

/// The request of a covering problem.
pub(crate) trait Covering: Sync {
    const COMMAND: &'static str;
    const QUESTION: Question;

    fn parts(&self) -> Parts<'_>;
}

/// All that such a request can say.
pub(crate) struct Parts<'a> {
    pub shared: &'a Shared,
    pub sites: &'a Sites,
    pub costs: &'a Costs,
    pub radius: Option<f64>,
    pub counts: &'a Counts,
}

impl Parts<'_> {
    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }

    /// `default_count` serves where nothing else gives p.
    fn read(
        &self,
        question: Question,
        default_count: Option<usize>,
        options: &Options,
    ) -> Result<Instance, Error> {
        let mut request = Request::new(question);
        request.format = self.shared.format(Format::NAMES)?;
        request.sites = self.sites.open(self.shared, self.costs, options)?;
        request.radius = self.radius;
        request.count = self.counts.first();
        request.default_count = default_count;
        request.instance = self.shared.instance;
        let source = self.shared.open(options.spelling)?;
        formats::covering::read(&source, &request).map_err(Error::input)
    }

    fn unit(&self, input: &Instance) -> &'static str {
        self.costs.unit(input.clients.is_geographic())
    }

    /// Solves for the instance's own number of sites.
    fn attempt(&self, input: &Instance, run: &Run) -> Result<Result<Outcome, Failure>, Error> {
        let instance = &input.instance;
        let options = run.solver_options();
        let failure = match self
            .chosen()?
            .run(instance, &Parameters::default(), &options)
        {
            Ok(outcome) => return Ok(Ok(outcome)),
            Err(site_cover::Error::Infeasible(Infeasibility::Unreachable(clients))) => {
                Failure::Infeasible(unreachable::explain(input, &clients, self.unit(input)))
            }
            Err(site_cover::Error::Infeasible(reason)) => {
                Failure::infeasible(input.explain(&reason, instance.service_costs()))
            }
            Err(error @ site_cover::Error::Stopped) => Failure::unknown(error.to_string()),
            Err(error) => return Err(Error::solver(error)),
        };
        Ok(Err(failure))
    }
}

impl<R: Covering> Problem for R {
    const NAME: &'static str = R::COMMAND;
    const SENSE: Sense = match R::QUESTION {
        Question::Mclp => Sense::Maximise,
        _ => Sense::Minimise,
    };
    type Instance = Instance;
    type Outcome = Plans<Instance>;

    fn inputs(&self) -> Vec<&Input> {
        let parts = self.parts();
        parts.sites.inputs(parts.shared, parts.costs)
    }

    fn validate(&self) -> Result<(), Error> {
        self.parts().chosen()?;
        self.parts().counts.validate()
    }

    fn read(&self, options: &Options) -> Result<Instance, Error> {
        self.parts().read(R::QUESTION, None, options)
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        self.parts().counts.lacks_degrees(&input.clients)
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Self::Outcome, Error> {
        let parts = self.parts();
        let algorithm = parts.chosen()?.name();
        let unit = parts.unit(&input);
        Plans::solve(parts.counts, algorithm, input, unit, run, |input, run| {
            parts.attempt(input, run)
        })
    }

    fn present(&self, plans: Self::Outcome, _: &mut Run) -> Presented {
        match plans {
            Plans::One(found) => {
                let unit = self.parts().unit(&found.input);
                solved::present(*found, unit)
            }
            Plans::Range(range) => range.present(),
        }
    }

    fn read_to_check(&self, saved: &Saved, options: &Options) -> Result<Instance, Error> {
        let default_count = Some(Counts::of_saved(saved));
        self.parts().read(R::QUESTION, default_count, options)
    }

    fn objective_label(input: &Instance) -> &'static str {
        summary::objective_label(&input.instance)
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        let counts = self.parts().counts;
        counts.check(input, results, formats::covering::check)
    }
}
