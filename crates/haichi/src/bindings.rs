//! What the Python package needs beside the documented library.

use std::io::Write;

use formats::Destination;
pub use formats::{Frame, IdKind, Rows, Values};

pub use crate::answer::destination;
pub use crate::cli::example::example;
pub use crate::cli::names::{DECIMALS, IMPROVEMENTS, OBJECTIVES, SYMMETRISERS};
use crate::problem::read_results;
use crate::problems::{NAMES, with_solutions_like};
use crate::{Error, Input, Spelling};

/// The problem that a saved result names, or else those that it may be for, the likeliest first.
pub fn problems_of(solution: &Input) -> Result<Vec<&'static str>, Error> {
    let saved = &read_results(solution, Spelling::Keywords)?[0];
    let named = NAMES
        .into_iter()
        .find(|&name| Some(name) == saved.problem());
    Ok(match named {
        Some(name) => vec![name],
        None => with_solutions_like(saved),
    })
}

/// Writes an output as an answer does, from `contents` that were made earlier.
pub fn write_stored(destination: &Destination, contents: Option<&[u8]>) -> Result<(), Error> {
    let Some(bytes) = contents else {
        return Err(Error::output(
            destination.refusal("this answer has no such form"),
        ));
    };
    let write = |to: &mut dyn Write| to.write_all(bytes);
    destination.write(write).map_err(Error::output)
}
