//! The Python package beside the C library.

use std::process::Command;

use anyhow::Result;
use support::{CProgram, Link, Run, scratch_dir, workspace_root};

pub fn run(rounds: u32) -> Result<()> {
    eprintln!("Building the library and the package...");
    let environment = scratch_dir("bench/python")?;
    Command::new("python3").args(["-m", "venv"]).arg(&environment).run()?;
    let python = || Command::new(environment.join("bin/python"));
    python().args(["-m", "pip", "install", "--force-reinstall"]).arg(workspace_root()).read()?;

    let mut calls = CProgram::new("encapsulations");
    calls.source("dev/bench/c/encapsulations.c").include("include").link(Link::Shared);
    let calls = calls.arg("-shared").arg("-fPIC").build()?;
    let script = workspace_root().join("dev/bench/encapsulation.py");
    print!("{}", python().arg(script).arg(calls).arg(rounds.to_string()).read()?);
    Ok(())
}
