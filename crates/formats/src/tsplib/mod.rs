//! TSPLIB files, which tours and every location problem read.

mod distances;
mod header;
mod nodes;
mod reader;
mod rounding;
mod routing;

pub(crate) use reader::{Purpose, read};
pub use rounding::Rounding;
pub(crate) use rounding::refuse_rounding;
pub(crate) use routing::Routing;

use crate::Source;

/// How many lines may come before the DIMENSION.
const HEADER_LINES: usize = 100;

pub(crate) fn is_in(source: &Source) -> bool {
    let gives_dimension =
        |words: Vec<&str>| words[0] == "DIMENSION" || words[0].starts_with("DIMENSION:");
    let mut header = source.worded_lines().take(HEADER_LINES);
    header.any(gives_dimension)
}
