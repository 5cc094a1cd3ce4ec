//! This repository's tasks. Each has a module with its `Args` and its `run`.

mod example;
mod fetch;
mod headers;
mod layers;
mod liboqs;

use std::process::ExitCode;

use clap::Parser;

/// Builds, checks and installs lgs.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Build the library, then build and run the C example
    Example(example::Args),
    /// Download a crate's source, and print its folder
    Fetch(fetch::Args),
    /// Write the generated headers into include/
    Headers(headers::Args),
    /// Check that the library's layers import only downwards
    Layers,
    /// Build liboqs, and print its build folder
    Liboqs,
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Example(args) => example::run(args),
        Task::Fetch(args) => fetch::run(args),
        Task::Headers(args) => headers::run(args),
        Task::Layers => layers::run(),
        Task::Liboqs => liboqs::run(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
