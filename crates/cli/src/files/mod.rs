//! Reading and writing, so that no slip on the command line loses data.

mod destination;
mod input;
mod key_file;
mod output;
mod text;

use std::{
    fs::{File, Metadata},
    io,
    os::{fd::AsFd, unix::fs::MetadataExt},
    path::Path,
};

pub use input::{Input, Inputs};
pub use key_file::{Key, KeyOptions};
pub use output::{Content, Outputs, Secrecy};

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

/// What all the names of one file have in common: its device and its inode.
#[derive(Clone, Copy, PartialEq, Eq)]
struct FileId(u64, u64);

impl FileId {
    fn of(metadata: &Metadata) -> Self {
        Self(metadata.dev(), metadata.ino())
    }
}

/// Whether `path` is `-`, which stands for standard input or output.
fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A standard stream without the library's buffer, in which a secret would linger.
fn unbuffered(stream: impl AsFd) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}
