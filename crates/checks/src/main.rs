//! The checks behind docs/evidence.md. Each also plants a fault, and fails unless it catches it.

mod evidence;
mod library;
mod report;
mod rig;
mod sabotage;
mod scope;
mod secrets;
mod sets;
mod source;
mod suite;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::{evidence::*, scope::Scope};

/// Checks that lgs is constant-time, wipes its secrets and survives hostile conditions.
#[derive(Parser)]
#[command(bin_name = "cargo evidence")]
struct Args {
    #[command(subcommand)]
    check: Check,
    #[command(flatten)]
    scope: Scope,
}

#[derive(Subcommand)]
enum Check {
    /// No secret reaches a branch or an address, under Valgrind
    Taint,
    /// Instructions and addresses are the same for different secrets, on the real processor
    Trace,
    /// Classes of input take the same time
    Timing,
    /// The documented list of declassified values is complete
    Declassified,
    /// No secret is left on the stack or the heap
    Wiping,
    /// Ten million round trips
    RoundTrips,
    /// Every syndrome of tiny sets, and crafted errors at full size
    Decoding,
    /// The tests notice mutations of the scheme and the decoder
    Mutants,
    /// Hostile input, from libFuzzer
    Fuzz(fuzz::Args),
    /// Odd buffers, small stacks, threads, fork, failing services and reloading
    Surroundings,
    /// The C tests under AddressSanitizer and UndefinedBehaviorSanitizer
    Sanitizers,
    /// Older processors, under qemu-user
    Processors,
}

fn main() -> ExitCode {
    let Args { check, ref scope } = Args::parse();
    let outcome = match check {
        Check::Taint => taint::run(scope),
        Check::Trace => trace::run(scope),
        Check::Timing => timing::run(scope),
        Check::Declassified => declassified::run(),
        Check::Wiping => wiping::run(scope),
        Check::RoundTrips => round_trips::run(scope),
        Check::Decoding => decoding::run(scope),
        Check::Mutants => mutants::run(scope),
        Check::Fuzz(args) => fuzz::run(scope, args),
        Check::Surroundings => surroundings::run(scope),
        Check::Sanitizers => sanitizers::run(scope),
        Check::Processors => processors::run(scope),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("FAILED   {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
