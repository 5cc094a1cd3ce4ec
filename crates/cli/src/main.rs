//! The `lgs` command. Each subcommand has its `Args` and its `run`, and is listed here.

mod commands;
mod failure;
mod files;
mod progress;
mod scheme;
mod sets;
mod table;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::{encryption, kat, kem, keys, manual, params};

/// Rank-metric encryption from arXiv:2604.18282: LGS-Niederreiter, its KEM, and LGS-McEliece
///
/// For research and evaluation only. The paper's parameter sets are broken: a public key gives
/// away an equivalent secret key in seconds. Protect no real data with them; use ML-KEM for that.
#[derive(Parser)]
#[command(name = "lgs", version, after_help = AFTER_HELP)]
enum Command {
    /// List the parameter sets with their sizes
    Params(params::Args),
    /// Generate a key pair
    Keygen(keys::KeygenArgs),
    /// Derive the public key from a secret key
    Pubkey(keys::PubkeyArgs),
    /// Make a shared secret, and the ciphertext that carries it
    Encaps(kem::EncapsArgs),
    /// Recover the shared secret from a ciphertext
    Decaps(kem::DecapsArgs),
    /// Encrypt one message with LGS-McEliece or bare LGS-Niederreiter
    Encrypt(encryption::EncryptArgs),
    /// Decrypt one message with LGS-McEliece or bare LGS-Niederreiter
    Decrypt(encryption::DecryptArgs),
    /// Write and verify NIST known-answer files
    #[command(subcommand)]
    Kat(kat::Command),
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Print the manual page
    #[command(after_help = "Examples:\n  lgs man > lgs.1")]
    Man,
}

const AFTER_HELP: &str = "\
Examples:
  lgs keygen --scheme kem --set q2m38k30 --pk key.pub --sk key.sec
  lgs encaps --pk key.pub --ct ct.bin --ss sent.bin
  lgs decaps --sk key.sec --ct ct.bin --ss received.bin

Exit status:
  0  success
  1  a negative answer: a file fails verification, or a ciphertext does not decrypt
  2  misuse: a bad option, an unusable input, or an output that is refused
  3  the system failed: a write, memory, or the random source";

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Params(args) => params::run(args),
        Command::Keygen(args) => keys::keygen(args),
        Command::Pubkey(args) => keys::pubkey(args),
        Command::Encaps(args) => kem::encaps(args),
        Command::Decaps(args) => kem::decaps(args),
        Command::Encrypt(args) => encryption::encrypt(args),
        Command::Decrypt(args) => encryption::decrypt(args),
        Command::Kat(command) => kat::run(command),
        Command::Completions(args) => manual::completions(args, Command::command()),
        Command::Man => manual::man_page(Command::command()),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
