//! Reading and writing, so that no slip on the command line, and no signal, loses data.

mod chunks;
mod content;
mod contents;
mod destination;
mod input;
mod key_file;
mod output;
mod rows;
mod sealed;
mod staged;
mod text;

use std::path::Path;

pub use chunks::{Chunk, Chunks};
pub use content::Content;
pub use input::{Input, Inputs};
pub use key_file::{Key, KeyOptions};
pub use output::Outputs;
pub use rows::{Bounds, write_rows};
pub use text::HexWriter;

pub use crate::system::Secrecy;
use crate::terminal::escaped;
use text::Bytes;

/// The options of every command that writes keys, ciphertexts or secrets.
#[derive(clap::Args, Clone, Copy)]
pub struct WriteOptions {
    /// Write hex in place of raw bytes. Either is recognised on input
    #[arg(long)]
    pub hex: bool,
    /// Replace files that exist
    #[arg(long)]
    pub force: bool,
}

/// Whether `path` is `-`, which stands for standard input or output.
fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call `path`.
fn name_of(path: &Path, dash: &str) -> String {
    if is_dash(path) { dash.into() } else { escaped(path) }
}
