//! Local searches on a table. Both swap one column for another, and find the best one to drop in one pass over
//! the new column's rows (`state`).

mod annealing;
mod start;
mod state;
mod weighting;

pub(crate) use self::annealing::Annealing;
pub(crate) use self::start::columns_like;
pub(crate) use self::weighting::Weighting;
