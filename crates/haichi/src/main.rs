//! The `haichi` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(haichi::cli::main(std::env::args_os()) as u8)
}
