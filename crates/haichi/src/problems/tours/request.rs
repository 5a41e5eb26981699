use rccp_lagrange::{Minimise, Symmetrise};

use crate::Input;
use crate::problems::methods::{cost_methods, shared_methods};
use crate::request::{Costs, OtherTable, Shared};

/// How many tours are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TourCount {
    Exactly(usize),
    Any,
}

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
    pub(crate) tours: Option<TourCount>,
    pub(crate) min_stops: Option<usize>,
    pub(crate) max_stops: Option<usize>,
    pub(crate) minimise: Option<Minimise>,
    pub(crate) capacity: Option<f64>,
    pub(crate) max_length: Option<f64>,
    pub(crate) stop_time: Option<f64>,
    pub(crate) no_return: bool,
    pub(crate) symmetrise: Option<Symmetrise>,
}

impl Tours {
    /// Takes a table of customers, a square matrix, or a Cordeau, TSPLIB or CVRPLIB file.
    pub fn new(customers: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(customers.into()),
            depots: OtherTable::default(),
            costs: Costs::default(),
            tours: None,
            min_stops: None,
            max_stops: None,
            minimise: None,
            capacity: None,
            max_length: None,
            stop_time: None,
            no_return: false,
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
        self.tours = Some(TourCount::Exactly(tours));
        self
    }

    /// Leaves the number of tours to the solver, as a CVRP file does.
    pub fn k_any(mut self) -> Self {
        self.tours = Some(TourCount::Any);
        self
    }

    /// The fewest customers on a tour. Unless given it is 2, or 1 with a CVRP file, `k_any`, a limit, a stop
    /// time, `no_return`, or the longest tour to minimise.
    pub fn min_stops(mut self, stops: usize) -> Self {
        self.min_stops = Some(stops);
        self
    }

    /// The most customers on a tour.
    pub fn max_stops(mut self, stops: usize) -> Self {
        self.max_stops = Some(stops);
        self
    }

    /// What to make least: the total length unless given.
    pub fn minimise(mut self, what: Minimise) -> Self {
        self.minimise = Some(what);
        self
    }

    /// The most that a tour carries. A customer's load is its `demand`, else its `weight`, else 1.
    pub fn capacity(mut self, capacity: f64) -> Self {
        self.capacity = Some(capacity);
        self
    }

    /// The greatest length of a tour, with the times at its stops.
    pub fn max_length(mut self, length: f64) -> Self {
        self.max_length = Some(length);
        self
    }

    /// The time at each customer without a `stop_time` of its own, in the unit of the costs.
    pub fn stop_time(mut self, time: f64) -> Self {
        self.stop_time = Some(time);
        self
    }

    /// Ends each tour at its last stop.
    pub fn no_return(mut self, no_return: bool) -> Self {
        self.no_return = no_return;
        self
    }

    /// Combines the two directions of costs that differ. Unless given, each counts as it is.
    pub fn symmetrise(mut self, how: Symmetrise) -> Self {
        self.symmetrise = Some(how);
        self
    }

    cost_methods!();
    shared_methods!();
}
