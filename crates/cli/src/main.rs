//! The `polytower` command.

use std::io::Read;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use polytower_lang::{Format, Ground, Session};
use polytower_rings::Budget;

#[derive(Parser)]
struct Options {
    #[arg(value_parser = ["run", "eval"])]
    command: String,
    input: String,
    #[arg(long, default_value = "text")]
    format: String,
    #[arg(long, default_value = "QQ")]
    ring: Ground,
    #[arg(long)]
    threads: Option<usize>,
    #[arg(long)]
    timeout: Option<u64>,
    #[arg(long, value_parser = |text: &str| text.trim_end_matches('M').parse::<u64>())]
    max_memory: Option<u64>,
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let options = Options::parse();
    let mut source = options.input.clone();
    if options.command == "run" {
        source.clear();
        match options.input.as_str() {
            "-" => std::io::stdin().read_to_string(&mut source)?,
            path => std::fs::File::open(path)?.read_to_string(&mut source)?,
        };
    }
    let mut budget = options.threads.into_iter().fold(Budget::new(), Budget::with_threads);
    budget = options.timeout.map(Duration::from_secs).into_iter().fold(budget, Budget::with_timeout);
    budget = options.max_memory.map(|mib| mib << 20).into_iter().fold(budget, Budget::with_max_memory);
    let format = if options.format == "json" { Format::Json } else { Format::Text };
    let mut session = Session::new(options.ring)?;
    let print = |value: polytower_lang::Value| value.render(format).map(|line| println!("{line}"));
    if let Err(fault) = budget.run(|| Ok(session.run(&source, print)))? {
        eprintln!("{}", fault.render(&source, ""));
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
