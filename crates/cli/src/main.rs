//! The `polytower` command.

mod allocator;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: allocator::ExitOnFailure = allocator::ExitOnFailure;

fn main() -> ExitCode {
    polytower_cli::run(std::env::args_os()).into()
}
