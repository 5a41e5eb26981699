//! The standard streams.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::{Context, Result};

use crate::Event;
use crate::words::printable;

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

pub fn warn(warning: impl Display) {
    tell(format_args!("warning: {warning}"));
}

/// The listener of a run that shows no progress.
pub fn tell_warnings(event: Event<'_>) {
    if let Event::Warning(warning) = event {
        warn(warning);
    }
}

/// Returns whether anyone is still reading. A reader that has seen enough, such as `head`, is no
/// error.
pub fn print(contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<bool> {
    match contents(&mut io::stdout().lock()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        result => result
            .map(|()| true)
            .context("standard output cannot be written"),
    }
}
