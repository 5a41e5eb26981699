//! The one reader behind every table: a file becomes cells, the cells a grid under a header, and the
//! grid's columns get roles.

mod cells;
mod columns;
pub(crate) mod delimited;
mod features;
pub(crate) mod figures;
pub(crate) mod framed;
pub(crate) mod gaps;
pub(crate) mod grid;
pub(crate) mod header;
pub(crate) mod heading;
mod ids;
mod incomplete;
mod matched;
mod matching;
mod named;
mod names;
pub(crate) mod numbers;
mod parsing;
mod reading;
pub(crate) mod roles;
pub(crate) mod schema;
mod status;
mod total_rows;
pub(crate) mod totals;
mod values;
mod workbook;

pub(crate) use self::cells::CELLS_ALWAYS_ALLOWED;
pub use self::columns::Columns;
pub(crate) use self::matched::Table;
pub(crate) use self::schema::Schema;
