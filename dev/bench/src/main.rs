//! Times lgs beside PQClean and liboqs. `c/` measures, and this half builds it and reports.

mod baseline;
mod chart;
mod json;
mod limits;
mod measure;
mod pqclean;
mod python;
mod results;
mod sealing;
mod tables;

use std::{fs, io::Write, path::PathBuf, process::ExitCode};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use lgs::Params;

/// Times every set on each back end beside ML-KEM, Classic McEliece, BIKE and HQC, and the
/// sealing of a large file beside its bare cipher and `age`.
///
/// This compares cost only: the paper's sets are broken, and the default set is unreviewed.
#[derive(Parser)]
#[command(bin_name = "cargo run -p lgs-bench --")]
struct Args {
    /// How many samples to take of each operation
    #[arg(long, default_value_t = 101, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    rounds: u32,
    /// Time only this named set; can be repeated
    #[arg(long = "set", value_name = "NAME", value_parser = Params::by_name)]
    sets: Vec<Params>,
    /// The size of the file to seal, in megabytes; 0 leaves that out
    #[arg(long, default_value_t = 1000)]
    sealed_megabytes: usize,
    /// Print JSON, not tables
    #[arg(long)]
    json: bool,
    /// Also rewrite the tables and the chart of docs/performance.md
    #[arg(long, conflicts_with = "sets")]
    docs: bool,
    /// Instead, time the Python package's encapsulation beside the C call
    #[arg(long, conflicts_with_all = ["sets", "json", "docs"])]
    python: bool,
    /// Corrupt one shared secret, to show that the results are checked
    #[arg(long, hide = true)]
    plant_fault: bool,
}

fn main() -> ExitCode {
    match run(Args::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(args: Args) -> Result<()> {
    if args.python {
        return python::run(args.rounds);
    }
    let mut results = measure::run(args.rounds, &args.sets, args.plant_fault)?;
    if args.sealed_megabytes > 0 {
        results.sealing = sealing::measure(args.sealed_megabytes * 1_000_000)?;
    }
    let (tables, json) = (tables::render(&results), format!("{:#}\n", json::render(&results)));
    let saved = support::scratch_dir("bench")?.join("results.json");
    fs::write(&saved, &json)?;
    eprintln!("The figures are also in {}", saved.display());
    if args.docs {
        write_docs(&tables, &chart::render(&results))?;
    }
    std::io::stdout().write_all(if args.json { &json } else { &tables }.as_bytes())?;
    limits::check(&results)
}

/// Replaces the part of the page that lies between its two markers.
fn write_docs(tables: &str, chart: &str) -> Result<()> {
    const MARKER: &str = "<!-- generated -->\n";
    let docs: PathBuf = support::workspace_root().join("docs");
    let page = fs::read_to_string(docs.join("performance.md")).context("docs/performance.md")?;
    let parts: Vec<_> = page.split(MARKER).collect();
    ensure!(parts.len() == 3, "docs/performance.md needs two lines of {MARKER}");
    fs::write(
        docs.join("performance.md"),
        [parts[0], &format!("\n{tables}"), parts[2]].join(MARKER),
    )?;
    Ok(fs::write(docs.join("performance.svg"), chart)?)
}
