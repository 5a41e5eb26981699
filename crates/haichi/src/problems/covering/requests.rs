use formats::covering::Question;

use super::problem::{Covering, Parts};
use crate::Input;
use crate::problems::location::Sites;
use crate::problems::methods::{cost_methods, count_methods, shared_methods, site_methods};
use crate::problems::range::Counts;
use crate::request::{Costs, Shared};

/// For a request with a field `radius`.
macro_rules! radius_method {
    () => {
        /// How far a site reaches: in km for degrees, and otherwise in the input's unit. A client
        /// at exactly this distance is within it. It must be given.
        pub fn radius(mut self, radius: f64) -> Self {
            self.radius = Some(radius);
            self
        }
    };
}

/// Location set covering: which sites put everyone within the radius?
///
/// It finds the fewest sites, or the cheapest if they have opening costs that are not all 0.
///
/// ```
/// use haichi::{Input, Lscp, Options};
///
/// let towns = Input::bytes("towns", "id,x,y\na,0,0\nb,5,0\nc,10,0\nd,50,0");
/// let answer = Lscp::new(towns).radius(5.0).solve(&Options::default())?;
/// assert_eq!(answer.solution().open, ["b", "d"]);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Lscp {
    pub(crate) shared: Shared,
    pub(crate) sites: Sites,
    pub(crate) costs: Costs,
    pub(crate) radius: Option<f64>,
}

impl Lscp {
    /// Takes a table of clients, or a file of another location problem.
    pub fn new(clients: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(clients.into()),
            sites: Sites::default(),
            costs: Costs::default(),
            radius: None,
        }
    }

    radius_method!();
    site_methods!();
    cost_methods!();
    shared_methods!();
}

impl Covering for Lscp {
    const COMMAND: &'static str = "lscp";
    const QUESTION: Question = Question::Lscp;

    fn parts(&self) -> Parts<'_> {
        Parts {
            shared: &self.shared,
            sites: &self.sites,
            costs: &self.costs,
            radius: self.radius,
            counts: &Counts::Unstated,
        }
    }
}

/// Maximal covering: which p sites put the most weight within the radius?
///
/// It maximises, so its answer has an [upper bound](crate::Answer::upper_bound).
///
/// ```
/// use haichi::{Input, Mclp, Options};
///
/// let towns = Input::bytes("towns", "id,x,y,population\na,0,0,30\nb,5,0,40\nc,50,0,60");
/// let answer = Mclp::new(towns).radius(5.0).p(1).solve(&Options::default())?;
/// assert_eq!(answer.objective(), 70.0);
/// assert_eq!(answer.solution().uncovered, ["c"]);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Mclp {
    pub(crate) shared: Shared,
    pub(crate) sites: Sites,
    pub(crate) costs: Costs,
    pub(crate) radius: Option<f64>,
    pub(crate) counts: Counts,
}

impl Mclp {
    /// Takes a table of clients, or a file of another location problem.
    pub fn new(clients: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(clients.into()),
            sites: Sites::default(),
            costs: Costs::default(),
            radius: None,
            counts: Counts::Unstated,
        }
    }

    radius_method!();
    count_methods!();
    site_methods!();
    cost_methods!();
    shared_methods!();
}

impl Covering for Mclp {
    const COMMAND: &'static str = "mclp";
    const QUESTION: Question = Question::Mclp;

    fn parts(&self) -> Parts<'_> {
        Parts {
            shared: &self.shared,
            sites: &self.sites,
            costs: &self.costs,
            radius: self.radius,
            counts: &self.counts,
        }
    }
}

/// The p-centre: which p sites make the longest way shortest?
///
/// ```
/// use haichi::{Input, Options, Pcenter};
///
/// let towns = Input::bytes("towns", "id,x,y\na,0,0\nb,4,0\nc,10,0\nd,50,0");
/// let answer = Pcenter::new(towns).p(2).solve(&Options::default())?;
/// assert_eq!(answer.objective(), 6.0);
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Pcenter {
    pub(crate) shared: Shared,
    pub(crate) sites: Sites,
    pub(crate) costs: Costs,
    pub(crate) counts: Counts,
}

impl Pcenter {
    /// Takes a table of clients, or a file of another location problem.
    pub fn new(clients: impl Into<Input>) -> Self {
        Self {
            shared: Shared::new(clients.into()),
            sites: Sites::default(),
            costs: Costs::default(),
            counts: Counts::Unstated,
        }
    }

    count_methods!();
    site_methods!();
    cost_methods!();
    shared_methods!();
}

impl Covering for Pcenter {
    const COMMAND: &'static str = "pcenter";
    const QUESTION: Question = Question::Pcenter;

    fn parts(&self) -> Parts<'_> {
        Parts {
            shared: &self.shared,
            sites: &self.sites,
            costs: &self.costs,
            radius: None,
            counts: &self.counts,
        }
    }
}
