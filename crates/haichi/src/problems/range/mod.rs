//! One problem, solved for each p of a range.

mod counted;
mod counts;
mod curve;
mod forms;
mod steps;

pub(crate) use self::counted::{Counted, Detail, Wording};
pub(crate) use self::counts::Counts;
pub(crate) use self::steps::Plans;
