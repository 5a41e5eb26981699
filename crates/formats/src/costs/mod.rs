//! A file of costs between pairs of ids, as a list or as a matrix.

mod cells;
mod file;
mod layout;
mod listed;
mod side;

pub(crate) use self::cells::{CostCells, qualify_gap_warning};
pub use self::file::CostFile;
pub(crate) use self::layout::{Costs, KnownIds};
pub(crate) use self::listed::Listed;
pub(crate) use self::side::{KnownRows, Naming, Side};
