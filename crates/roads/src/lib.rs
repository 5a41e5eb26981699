#![doc = include_str!("../README.md")]

mod cost;
mod error;
mod extract;
pub mod generate;
mod graph;
mod network;
mod place;
mod profile;
mod scenery;
mod search;
mod table;
mod watch;

pub use cost::{Measure, Route};
pub use error::Error;
pub use network::{Roads, Spot};
pub use profile::Mode;
pub use scenery::{Feature, Line, Scenery};
pub use table::{Direction, Table};
pub use watch::{Stage, Watch};
