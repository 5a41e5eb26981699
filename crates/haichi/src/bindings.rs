//! What the Python package needs beside the documented library.

use std::io::Write;
use std::path::{Path, PathBuf};

use formats::Destination;
pub use formats::{Frame, IdKind, Rows, Values};

pub use crate::cli::example::example;
pub use crate::cli::names::{DECIMALS, IMPROVEMENTS, OBJECTIVES, SYMMETRISERS};
use crate::problem::read_results;
use crate::problems::{NAMES, with_solutions_like};
use crate::{Error, Input, OutputKind, Spelling};

/// The problem that a saved result names, or else those that it may be for, the likeliest first.
pub fn problems_of(solution: &Input) -> Result<Vec<&'static str>, Error> {
    let saved = &read_results(solution, Spelling::Keywords)?[0];
    Ok(
        match NAMES
            .into_iter()
            .find(|&name| Some(name) == saved.problem())
        {
            Some(name) => vec![name],
            None => with_solutions_like(saved),
        },
    )
}

/// Writes an output as an answer does, from `contents` that were made earlier.
pub fn write_stored<'a>(
    path: &Path,
    inputs: &[PathBuf],
    contents: impl FnOnce(OutputKind) -> Option<&'a [u8]>,
) -> Result<(), Error> {
    let inputs: Vec<&Path> = inputs.iter().map(PathBuf::as_path).collect();
    let destination = Destination::new(path, &inputs).map_err(Error::output)?;
    let Some(bytes) = contents(destination.kind()) else {
        return Err(Error::output(
            destination.refusal("this answer has no such form"),
        ));
    };
    let write = |to: &mut dyn Write| to.write_all(bytes);
    destination.write(write).map_err(Error::output)
}
