//! Files to instances, and solutions to files.
//!
//! Each problem has a module with its formats. A file is first decoded into a [`Source`]; every
//! [`Error`] names the file, the line where there is one, and the cause.
//!
//! ```
//! use formats::Source;
//!
//! let clients = Source::from_text("towns.csv", "id,x,y,opening_cost\nA,0,0,5\nB,3,4,9\n");
//! let input = formats::ufl::read(&clients, &formats::ufl::Request::default())?;
//! assert_eq!(input.instance.service_costs().cost(0, 1), 5.0);
//! # Ok::<(), formats::Error>(())
//! ```

mod costs;
pub mod cover;
mod encoding;
mod error;
mod labels;
pub mod location;
mod number;
mod output;
mod places;
pub mod pmedian;
mod report;
mod saved;
pub mod schedule;
mod shapes;
mod source;
mod table;
pub mod tours;
pub mod ufl;
mod words;

pub use costs::CostFile;
pub use encoding::Encoding;
pub use error::Error;
pub use labels::Labels;
pub use number::Decimal;
pub use output::{Destination, OutputKind, Rows};
pub use report::Report;
pub use saved::{Saved, Verdict};
pub use shapes::Shapes;
pub use source::{Dialect, Source};
pub use table::{Columns, Notes};
