//! Everything that depends on what limits the open sites. No other module asks which rule it has.
//!
//! A rule has two independent parts: what each site costs to open ([`Rule::price`], which may be 0), and
//! how many must open ([`Rule::count`], which may be free). Most decisions here are written in those terms
//! and hold for any combination. The others list every variant, so the compiler points them out when one
//! is added.

mod checks;
mod definition;
mod moves;
mod relaxation;
mod sizing;
mod vacancies;

pub use self::definition::Rule;
pub(crate) use self::moves::{MoveKind, Repair};
pub(crate) use self::vacancies::{Completion, Vacancies};
pub use checks::require_statuses_to_allow;
