#![doc = include_str!("../README.md")]

mod costs;
pub mod cover;
mod encoding;
mod error;
mod labels;
pub mod location;
mod notes;
mod number;
mod output;
mod places;
pub mod pmedian;
mod report;
mod saved;
pub mod schedule;
mod shapes;
mod source;
mod square;
mod system;
mod table;
mod time;
pub mod tours;
pub mod ufl;
mod words;

pub use costs::CostFile;
pub use encoding::Encoding;
pub use error::Error;
pub use labels::Labels;
pub use notes::Notes;
pub use number::Decimal;
pub use output::{Destination, OutputKind, Rows};
pub use report::Report;
pub use saved::{Saved, Verdict};
pub use shapes::Shapes;
pub use source::{Dialect, Source};
pub use table::Columns;
