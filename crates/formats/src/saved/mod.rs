//! A result that was saved, and perhaps edited by hand, with what a check makes of it.

mod resolver;
mod result;
mod verdict;

pub(crate) use self::resolver::{Resolver, UNKNOWN};
pub use self::result::Saved;
pub(crate) use self::result::{SavedAssignment, SavedCertificate};
pub use self::verdict::Verdict;
pub(crate) use self::verdict::is_beyond_rounding;
