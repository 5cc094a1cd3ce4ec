//! This repository's tasks. Each has a module with its `Args` and its `run`.

mod fetch;

use std::process::ExitCode;

use clap::Parser;

/// Builds, checks and installs lgs.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Download a crate's source, and print its folder
    Fetch(fetch::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Fetch(args) => fetch::run(args),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
