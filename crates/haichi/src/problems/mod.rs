//! One module for each problem: its request, and how that is read, solved, presented and checked.

mod cflp;
mod cover;
mod covering;
pub(crate) mod location;
pub(crate) mod methods;
mod pmedian;
pub(crate) mod range;
mod schedule;
mod tours;
mod ufl;

pub use cflp::Cflp;
pub use cover::Cover;
pub use covering::{Lscp, Mclp, Pcenter};
pub use pmedian::Pmedian;
pub use schedule::Schedule;
#[cfg(feature = "cli")]
pub(crate) use tours::TourCount;
pub use tours::Tours;
pub use ufl::Ufl;

#[cfg(feature = "cli")]
use crate::problem::Problem;

#[cfg(feature = "cli")]
pub(crate) const NAMES: [&str; 9] = [
    Ufl::NAME,
    Pmedian::NAME,
    Cflp::NAME,
    Lscp::NAME,
    Mclp::NAME,
    Pcenter::NAME,
    Cover::NAME,
    Tours::NAME,
    Schedule::NAME,
];

/// The problems that a solution written by hand may be for, the likeliest first.
#[cfg(feature = "cli")]
pub(crate) fn with_solutions_like(saved: &formats::Saved) -> Vec<&'static str> {
    match saved.kind() {
        Some(Ufl::NAME) if saved.lists_uncovered() => vec![Mclp::NAME],
        Some(Ufl::NAME) => vec![Ufl::NAME, Pmedian::NAME, Cflp::NAME, Lscp::NAME, Mclp::NAME],
        other => Vec::from_iter(other),
    }
}
