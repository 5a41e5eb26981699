//! The `haichi` command.

fn main() -> std::process::ExitCode {
    haichi::cli::main(std::env::args_os())
}
