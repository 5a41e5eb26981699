#![doc = include_str!("../README.md")]

mod by_road;
pub mod cflp;
mod column;
mod costs;
pub mod cover;
pub mod covering;
mod encoding;
mod error;
mod frame;
mod labels;
pub mod location;
mod message;
mod notes;
mod number;
mod output;
mod places;
pub mod pmedian;
mod quoting;
mod report;
mod rows;
mod saved;
pub mod schedule;
mod shapes;
mod source;
mod spelling;
mod square;
mod system;
mod table;
mod threads;
mod time;
pub mod tours;
mod tsplib;
pub mod ufl;
mod words;

#[doc(hidden)]
pub use by_road::OnRoads;
pub use by_road::{RoadFile, RoadMatrix, read_matrix};
pub use column::Column;
pub use costs::CostFile;
pub use encoding::Encoding;
pub use error::Error;
#[doc(hidden)]
pub use frame::Frame;
#[doc(hidden)]
pub use labels::IdKind;
pub use labels::Labels;
pub use notes::Notes;
pub use number::Decimal;
pub use output::{Destination, OutputKind};
pub use report::Report;
pub use rows::Rows;
#[doc(hidden)]
pub use rows::{Cell, Values};
pub use saved::{Saved, Verdict};
pub use shapes::Shapes;
pub use source::{Dialect, Source};
pub use spelling::Spelling;
pub use table::Columns;
pub use tsplib::Rounding;
