//! `cargo xtask dist`: an installation in an archive, for people without Rust.

use std::{fs, path::PathBuf, process::Command};

use anyhow::{Context, Result};
use testkit::{HOST, Run, target_dir};

use crate::install::{Layout, VERSION, contents};

#[derive(clap::Args)]
pub struct Args {
    /// The folder for the archive [default: target/dist]
    #[arg(long)]
    out: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let out = args.out.unwrap_or(target_dir()?.join("dist"));
    let refused = || format!("cannot write in {}", out.display());
    fs::create_dir_all(&out).with_context(refused)?;
    let stage = tempfile::tempdir_in(&out).with_context(refused)?;

    let name = format!("lgs-{VERSION}-{HOST}");
    let file = format!("{name}.tar.gz");
    contents(&Layout::relocatable(true))?.write(&stage.path().join(&name))?;
    Command::new("tar")
        .current_dir(&stage)
        .args(["--owner=0", "--group=0", "--sort=name", "-czf", &file, &name])
        .read()?;
    fs::rename(stage.path().join(&file), out.join(&file))?;
    println!("{}", out.join(file).display());
    Ok(())
}
