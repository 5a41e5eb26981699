//! The `haichi` command.

use std::process::ExitCode;

/// It keeps the memory that large solves free and take again, which saves a quarter of their time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    ExitCode::from(haichi::cli::main(std::env::args_os()) as u8)
}
