//! Set covering, maximal covering and the p-centre: tables, and the files of the other location
//! problems.

mod check;
mod coverage;
mod features;
mod input;
mod request;
mod written;

pub use check::check;
pub use coverage::{NamedCoverage, Way};
pub use input::{Input, read};
pub use request::Request;
pub use site_cover::Question;

pub use crate::cflp::Format;
