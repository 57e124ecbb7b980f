//! The `polytower` command.

use std::process::ExitCode;

use polytower_cli::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() -> ExitCode {
    Allocator::prepare();
    polytower_cli::run(std::env::args_os()).into()
}
