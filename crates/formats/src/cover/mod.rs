//! Source location: TNTP networks, and tables of links and nodes.

mod both_ways;
mod check;
mod input;
mod links;
mod nodes;
mod request;
mod written;

pub use both_ways::BothWays;
pub use check::check;
pub use input::{Input, read};
pub use request::{Format, Request};
pub use written::NamedSources;
