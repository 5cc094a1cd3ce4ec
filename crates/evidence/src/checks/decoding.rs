//! The tests in crates/evidence/oracle, optimised. `cargo test` runs them too.

use std::{path::Path, process::Command};

use anyhow::Result;
use devkit::{Run, cargo, scratch_dir, workspace_root};

use crate::{
    report,
    sabotage::{self, NO_RANK_BOUND},
    scope::Scope,
};

fn tests(source: &Path) -> Command {
    let mut command = cargo();
    command.current_dir(source).args(["test", "--package", "oracle"]);
    command
}

pub fn run(scope: &Scope) -> Result<()> {
    let full = ["--release", "--", "--include-ignored"];
    tests(workspace_root()).args(scope.pick(&[][..], &full)).run()?;
    report::passed("every syndrome and every crafted error decodes as it must");

    let mut command = tests(&sabotage::patched_copy("decoding", &[NO_RANK_BOUND])?);
    command.arg("--target-dir").arg(scratch_dir("evidence/builds/decoding")?);
    report::caught(NO_RANK_BOUND.name, "test result: FAILED", command.read())
}
