//! The Rust half of `cargo xtask abi`: the libraries offer every item that a release did.
//!
//! It is a program of its own so that installing lgs does not build its dependencies.

mod items;

use std::{collections::BTreeSet, fs, path::PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use testkit::{Run, cargo, scratch_dir, workspace_root};

const LIBRARIES: [&str; 3] = ["lgs", "lgs-kat", "lgs-analysis"];

/// Checks the public Rust interfaces against packaging/abi/.
#[derive(Parser)]
struct Args {
    /// Add what is new to packaging/abi/. It then holds for ever
    #[arg(long)]
    record: bool,
    /// Read the libraries of this checkout, such as that of a release
    #[arg(long, default_value_os_t = workspace_root().into())]
    checkout: PathBuf,
}

fn main() -> Result<()> {
    let args = Args::parse();
    // RUSTC_BOOTSTRAP, which JSON needs, would make cargo rebuild the usual folder.
    let build = scratch_dir("rust-abi")?;
    let mut rustdoc = cargo();
    rustdoc.current_dir(&args.checkout).args(["doc", "--lib", "--no-deps", "--target-dir"]);
    rustdoc.arg(&build).args(LIBRARIES.map(|library| format!("--package={library}")));
    rustdoc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", items::JSON_FLAGS).read()?;

    let mut faults = Vec::new();
    for library in LIBRARIES {
        let name = library.replace('-', "_");
        let offered = items::of(&build.join(format!("doc/{name}.json")), &name)?;
        let file = format!("packaging/abi/{library}.txt");
        let path = workspace_root().join(&file);
        let recorded = fs::read_to_string(&path).with_context(|| format!("cannot read {file}"))?;
        let broken = broken(&recorded, &offered);
        if !broken.is_empty() {
            faults.push(format!("{file}: these were removed or changed:\n{}", broken.join("\n")));
        } else if args.record {
            fs::write(path, offered.iter().map(|item| format!("{item}\n")).collect::<String>())?;
        } else {
            println!("{file}: all {} are kept", recorded.lines().count());
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

/// The recorded items that are no longer offered. A function may become `const`.
fn broken<'a>(recorded: &'a str, offered: &BTreeSet<String>) -> Vec<&'a str> {
    let is_kept = |item: &str| {
        offered.contains(item) || offered.contains(&item.replacen("pub fn", "pub const fn", 1))
    };
    recorded.lines().filter(|item| !item.is_empty() && !is_kept(item)).collect()
}

#[test]
fn planted_breaks_are_found() -> Result<()> {
    const LIBRARY: &str = "mod inner { #[derive(Clone)] pub struct Key(u8); } pub use inner::Key;
        pub fn open(key: &Key, size: usize) -> Option<u8> { None }
        pub struct Pair { pub left: u8 }
        pub enum Closed { A }
        #[non_exhaustive] pub enum Open { B }
        pub trait Source { fn draw(&self); }";
    let folder = tempfile::tempdir()?;
    let offered = |from: &str, to: &str| {
        fs::write(folder.path().join("toy.rs"), LIBRARY.replace(from, to))?;
        let mut rustdoc = std::process::Command::new("rustdoc");
        rustdoc.current_dir(&folder).env("RUSTC_BOOTSTRAP", "1");
        rustdoc.args(items::JSON_FLAGS.split(' ')).args(["--edition=2024", "toy.rs"]).read()?;
        items::of(&folder.path().join("doc/toy.json"), "toy")
    };
    let recorded = Vec::from_iter(offered("", "")?).join("\n");
    for (from, to) in [
        ("pub fn open", "fn open"),
        ("usize", "u32"),
        ("Option<u8>", "Option<u16>"),
        ("#[derive(Clone)]", ""),
        ("Key(u8)", "Key(*const u8)"),
        ("left: u8", "left: u8, pub right: u8"),
        ("left: u8", "left: u8, hidden: u8"),
        ("{ A }", "{ A, C }"),
        ("draw(&self);", "draw(&self); fn more(&self);"),
    ] {
        assert!(!broken(&recorded, &offered(from, to)?).is_empty(), "{from} to {to}");
    }
    for (from, to) in [
        ("inner", "moved"),
        ("key:", "secret:"),
        ("Key(u8)", "Key(u64)"),
        ("pub fn open", "pub fn new() {} pub const fn open"),
        ("{ B }", "{ B, C }"),
    ] {
        assert_eq!(broken(&recorded, &offered(from, to)?), [""; 0], "{from} to {to}");
    }
    Ok(())
}
