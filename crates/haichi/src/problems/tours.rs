use std::io::{self, Write};

use charts::Block;
use formats::tours::{Format, Input as Instance, NamedTours, Request};
use formats::{Notes, Rows, Saved, Shapes, Spelling, Verdict};
use rccp_lagrange::{Algorithm, Infeasibility, Outcome, Parameters, Symmetrise};

use super::methods::{cost_methods, shared_methods};
use crate::answer::{Figures, Forms, Presented, Summary, Table, write_json};
use crate::message::Message;
use crate::pictures::tours::pictures;
use crate::problem::{Found, Problem};
use crate::request::{Costs, OtherTable, Shared};
use crate::run::{Failure, Record, Run};
use crate::words::{count, counted, figure, rounded};
use crate::{Error, Input};

/// A tour is tiny if an even share of the customers is this many times its stops.
const TINY_TOUR_RATIO: usize = 4;

/// How should k tours from several depots visit every customer?
///
/// ```
/// use haichi::{Input, Options, Tours};
///
/// let customers = Input::bytes("customers", "id,x,y\na,3,0\nb,3,4\nc,0,4");
/// let depots = Input::bytes("depots", "id,x,y\nhome,0,0");
/// let answer = Tours::new(customers).depots(depots).k(1).solve(&Options::default())?;
/// assert_eq!(answer.solution().tours[0].length, 14.0);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Tours {
    pub(crate) shared: Shared,
    pub(crate) depots: OtherTable,
    pub(crate) costs: Costs,
    pub(crate) tours: Option<usize>,
    pub(crate) min_stops: Option<usize>,
    pub(crate) symmetrise: Option<Symmetrise>,
}

impl Tours {
    /// Takes a table of customers, a square matrix, or a Cordeau or TSPLIB file.
    pub fn new(customers: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(customers.into()),
            depots: OtherTable::default(),
            costs: Costs::default(),
            tours: None,
            min_stops: None,
            symmetrise: None,
        }
    }

    /// A table of depots. Without it they are the file's, or its first row.
    pub fn depots(mut self, depots: impl Into<Input>) -> Self {
        self.depots.input = Some(depots.into());
        self
    }

    /// Names the column for a role in the table of depots.
    pub fn site_column(mut self, role: impl Into<String>, header: impl Into<String>) -> Self {
        self.depots.columns.push((role.into(), header.into()));
        self
    }

    /// The sheet that holds the depots.
    pub fn site_sheet(mut self, sheet: impl Into<String>) -> Self {
        self.depots.sheet = Some(sheet.into());
        self
    }

    /// How many tours, from all depots together: the file's number, or 1, unless given.
    pub fn k(mut self, tours: usize) -> Self {
        self.tours = Some(tours);
        self
    }

    /// The fewest customers on a tour: 2 unless given.
    pub fn min_stops(mut self, stops: usize) -> Self {
        self.min_stops = Some(stops);
        self
    }

    /// Accepts asymmetric costs, by combining their two directions.
    pub fn symmetrise(mut self, how: Symmetrise) -> Self {
        self.symmetrise = Some(how);
        self
    }

    cost_methods!();
    shared_methods!();

    fn chosen(&self) -> Result<Algorithm, Error> {
        self.shared.algorithm(Algorithm::ALL, Algorithm::name)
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
            .chain(&self.costs.table.input)
            .collect()
    }

    fn validate(&self) -> Result<(), Error> {
        self.chosen().map(drop)
    }

    fn read(&self, spelling: Spelling) -> Result<Instance, Error> {
        self.depots
            .require_input(["depots", "site_column", "site_sheet"])?;
        let dialect = self.shared.dialect(spelling);
        let mut request = Request::default();
        request.format = self.shared.format(Format::NAMES)?;
        request.costs = self.costs.open(&dialect)?;
        request.depots = self.depots.open(&dialect)?;
        request.columns = self.shared.columns();
        request.depot_columns = self.depots.columns();
        request.rounding = self.costs.rounding;
        request.tours = self.tours;
        request.min_stops = self.min_stops;
        request.symmetrise = self.symmetrise.unwrap_or_default();
        formats::tours::read(&self.shared.open_single(&dialect)?, &request).map_err(Error::input)
    }

    fn notes(input: &Instance) -> &Notes {
        &input.notes
    }

    fn lacks_degrees(&self, input: &Instance) -> Option<&'static str> {
        (!input.customers.is_geographic()).then_some("the customers and depots have no lat and lon")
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
                Failure::Infeasible(explain(&reason, &input))
            }
            Err(error @ rccp_lagrange::Error::Stopped) => Failure::Unknown(error.to_string()),
            Err(error) => return Err(Error::solver(error)),
        };
        Err(run.fail(algorithm.name(), &failure))
    }

    fn present(
        &self,
        Found {
            input,
            outcome,
            record,
        }: Self::Outcome,
        _: &mut Run,
    ) -> Presented {
        let figures = vec![Figures::of(&outcome)];
        let unit = self.costs.unit(input.customers.is_geographic());
        Presented::new(
            figures,
            Solved {
                input,
                outcome,
                record,
                unit,
            },
        )
    }

    fn check(&self, input: Instance, results: &[Saved]) -> Result<Vec<Verdict>, Error> {
        results
            .iter()
            .map(|saved| formats::tours::check(&input, saved).map_err(Error::input))
            .collect()
    }
}

fn explain(reason: &Infeasibility, input: &Instance) -> Message {
    let cause = match reason {
        Infeasibility::Stranded(customers) => {
            let needs = match input.instance.min_stops() {
                1 => "a way to a depot, or ways to two other customers",
                _ => "a way in and a way out, one of them to another customer",
            };
            format!(
                "a visit needs {needs}, and the costs list too few for {}",
                input.customers.describe_some(customers)
            )
        }
        other => other.to_string(),
    };
    let message = Message::new().text(cause);
    if one_stop_could_help(reason, &input.instance) {
        return message
            .text("; ")
            .setting("min_stops", 1)
            .text(" allows tours of one stop");
    }
    message
}

/// Whether tours of one stop may remove this reason, where no other least number of stops would.
fn one_stop_could_help(reason: &Infeasibility, instance: &rccp_lagrange::Instance) -> bool {
    let reaches_a_depot = |&customer: &usize| {
        (0..instance.depots()).any(|depot| {
            instance
                .distance(customer, instance.customers() + depot)
                .is_finite()
        })
    };
    match reason {
        Infeasibility::TooFewCustomers {
            tours, customers, ..
        } => tours <= customers && customers / 2 < *tours,
        // Each takes a tour of its own, and the other customers need one more.
        Infeasibility::Stranded(stranded) => {
            stranded.len() < instance.tours() && stranded.iter().all(reaches_a_depot)
        }
        Infeasibility::TooFewLegs(tours) => *tours > 1 && instance.min_stops() == 2,
        _ => false,
    }
}

struct Solved {
    input: Instance,
    outcome: Outcome,
    record: Record,
    unit: &'static str,
}

impl Solved {
    fn tours(&self) -> NamedTours<'_> {
        self.input.name(self.outcome.solution())
    }
}

impl Forms for Solved {
    fn write_json(&self, to: &mut dyn Write) -> io::Result<()> {
        write_json(to, &self.record.solved(&self.outcome, self.tours()))
    }

    fn summary(&self) -> Summary {
        let instance = &self.input.instance;
        let tours = self.outcome.solution().tours();
        let rows = tours.iter().enumerate().map(|(number, tour)| {
            vec![
                count(number + 1),
                self.input.depots.describe(tour.depot()),
                count(tour.stops().len()),
                rounded(tour.length(instance)),
            ]
        });
        let table = Table::new("Each tour", &["tour", "depot", "stops", "length"], rows);
        let total = self.outcome.objective();
        let longest = tours
            .iter()
            .map(|tour| tour.length(instance))
            .fold(0.0, f64::max);
        let headline = format!(
            "Visit {} in {}.",
            counted(instance.customers(), "customer"),
            counted(tours.len(), "tour")
        );
        let summary = Summary::new(headline)
            .fact("Length", figure(total) + self.unit)
            .key_figure("Total length", rounded(total) + self.unit)
            .key_figure("Longest tour", rounded(longest) + self.unit)
            .quality(&self.outcome, &self.record)
            .origin(&self.record, &self.input.notes)
            .table(table.with_word_columns(2));

        let even_share = instance.customers() / tours.len();
        if tours
            .iter()
            .any(|tour| TINY_TOUR_RATIO * tour.stops().len() < even_share)
        {
            let option = self.record.spelling.option("min_stops");
            return summary.fact(
                "Note",
                format!("some tours are tiny; {option}, up to {even_share}, evens them out"),
            );
        }
        summary
    }

    fn rows(&self) -> Rows<'_> {
        self.tours().rows()
    }

    fn shapes(&self) -> Option<Shapes<'_>> {
        Some(self.tours().shapes())
    }

    fn pictures(&self) -> Vec<Block> {
        pictures(&self.input, self.outcome.solution())
    }
}
