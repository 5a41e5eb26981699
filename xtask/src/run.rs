//! From a fresh clone to the running command.

use std::ffi::OsString;
use std::process::{Command, Stdio};

use anyhow::Result;

use crate::cargo::{cargo, hand_over, run, target};
use crate::setup;

/// Builds `haichi` if it is out of date, and becomes it.
pub fn perform(arguments: &[OsString]) -> Result<()> {
    setup::install_build_tools()?;
    let program = target()?.join("release/haichi");
    if !program.exists() {
        eprintln!("Building haichi. The first build takes minutes, since it compiles HiGHS too.");
    }
    // A piped input is meant for the command.
    run(cargo("build --locked --release --package haichi").stdin(Stdio::null()))?;
    hand_over(Command::new(program).args(arguments))
}
