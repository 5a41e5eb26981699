//! Tours: the request, and its way to an answer.

mod advice;
mod failure;
mod request;
mod solved;
mod summary;
mod symmetrised;
mod tables;

use formats::tours::{Format, Input as Instance, Request};
use formats::{Saved, Verdict};
use rccp_lagrange::{Algorithm, Minimise, Parameters, Symmetrise};

pub(crate) use self::request::TourCount;
pub use self::request::Tours;
use self::solved::Solved;
use crate::answer::{Figures, Presented};
use crate::message::Message;
use crate::problem::{Found, Problem, check_each};
use crate::run::{Failure, Run};
use crate::{Error, Input, Options};

impl Tours {
    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
    }

    fn require_room_for_stops(&self) -> Result<(), Error> {
        match self.min_stops.zip(self.max_stops) {
            Some((fewest, most)) if fewest > most => Err(Error::option(
                Message::new()
                    .setting("min_stops", fewest)
                    .text(" is more than ")
                    .setting("max_stops", most),
            )),
            _ => Ok(()),
        }
    }
}

impl Problem for Tours {
    const NAME: &'static str = "tours";
    type Instance = Instance;
    type Outcome = Found<Instance, rccp_lagrange::Solution>;

    fn inputs(&self) -> Vec<&Input> {
        [&self.shared.file]
            .into_iter()
            .chain(&self.depots.input)
            .chain(self.costs.inputs())
            .collect()
    }

    fn validate(&self) -> Result<(), Error> {
        self.chosen().map(drop)
    }

    fn read(&self, options: &Options) -> Result<Instance, Error> {
        self.require_room_for_stops()?;
        self.depots
            .require_input(["depots", "site_column", "site_sheet"])?;
        let dialect = self.shared.dialect(options.spelling);
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.costs = self.costs.open(&dialect)?;
        request.roads = self.costs.open_roads(options)?;
        request.depots = self.depots.open(&dialect)?;
        request.columns = self.shared.columns();
        request.depot_columns = self.depots.columns();
        request.rounding = self.costs.rounding;
        match self.tours {
            Some(TourCount::Exactly(tours)) => request.tours = Some(tours),
            Some(TourCount::Any) => request.any_number_of_tours = true,
            None => {}
        }
        request.min_stops = self.min_stops;
        request.max_stops = self.max_stops;
        request.minimise = self.minimise.unwrap_or_default();
        request.capacity = self.capacity;
        request.max_length = self.max_length;
        request.stop_time = self.stop_time;
        request.no_return = self.no_return;
        request.symmetrise = self.symmetrise.unwrap_or(Symmetrise::KeepDirections);
        let source = self.shared.open_single(options.spelling)?;
        formats::tours::read(&source, &request).map_err(Error::input)
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        (!input.depots.is_geographic()).then_some("the customers and depots have no lat and lon")
    }

    fn solve(&self, input: Instance, run: &mut Run) -> Result<Self::Outcome, Error> {
        let algorithm = self.chosen()?;
        let failure = match algorithm.run(
            &input.instance,
            &Parameters::default(),
            &run.solver_options(),
        ) {
            Ok(outcome) => {
                return Ok(Found {
                    input,
                    outcome,
                    record: run.record(algorithm.name()),
                });
            }
            Err(rccp_lagrange::Error::Infeasible(reason)) => {
                Failure::Infeasible(failure::infeasible(&reason, &input))
            }
            Err(rccp_lagrange::Error::Stopped) => {
                Failure::Unknown(failure::stopped(&input.instance))
            }
            Err(rccp_lagrange::Error::NotPlain) => {
                return Err(failure::not_plain(algorithm.name(), &input.instance));
            }
            Err(error) => return Err(Error::solver(error)),
        };
        Err(run.fail(algorithm.name(), &failure))
    }

    fn present(&self, found: Self::Outcome, run: &mut Run) -> Presented {
        let figures = vec![Figures::of(&found.outcome)];
        let unit = self.costs.unit(found.input.depots.is_geographic());
        let mut solved = Solved::new(found, unit);
        for warning in symmetrised::warnings(&solved.input, &solved.solution) {
            run.warn(&warning);
            solved.input.notes.warnings.push(warning);
        }
        Presented::new(figures, solved)
    }

    fn objective_label(input: &Instance) -> &'static str {
        match input.instance.minimise() {
            Minimise::Longest => "Longest",
            _ => "Cost",
        }
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        check_each(&input, results, formats::tours::check)
    }
}
