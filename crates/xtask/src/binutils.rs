//! The system's tools for object files.

use std::{env, process::Command};

use anyhow::Result;
use testkit::{Link, Run, library};

/// A tool such as `ld`. As in a makefile, the variable `LD` overrides it, and may hold arguments.
pub fn tool(name: &str) -> Command {
    let line = env::var(name.to_uppercase()).unwrap_or_default();
    let mut words = line.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or(name));
    command.args(words);
    command
}

/// The symbols that cargo's `liblgs.so` exports.
pub fn exported_symbols() -> Result<Vec<String>> {
    let options = ["--dynamic", "--defined-only", "--portability"];
    let listing = tool("nm").args(options).arg(library(Link::Shared)?).read()?;
    Ok(listing.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect())
}
