//! Builds of `liblgs.so` other than the plain release one.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;
use testkit::{HOST, Run, cargo, scratch_dir, workspace_root};

use crate::sabotage::{self, Patch};

fn build(name: &str, source: &Path, configure: impl FnOnce(&mut Command)) -> Result<PathBuf> {
    let target = scratch_dir(&format!("evidence/builds/{name}"))?;
    let mut command = cargo();
    command.current_dir(source).args(["build", "--release", "--package", "lgs-capi"]);
    configure(command.args(["--target", HOST, "--target-dir"]).arg(&target));
    command.read()?;
    Ok(target.join(HOST).join("release/liblgs.so"))
}

/// The release build at `opt-level = "s"`.
pub fn small() -> Result<PathBuf> {
    build("small", workspace_root(), |cargo| {
        cargo.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "s");
    })
}

/// The release build with AddressSanitizer's checks, whose run time the C program supplies.
pub fn sanitized() -> Result<PathBuf> {
    build("sanitized", workspace_root(), |cargo| {
        // Sanitizers are an unstable option, which this lets a stable compiler take.
        cargo.env("RUSTC_BOOTSTRAP", "1");
        cargo.env("RUSTFLAGS", "-Zsanitizer=address -Zexternal-clangrt");
    })
}

/// The release build of a copy in which a mask steers a branch and nothing is wiped.
pub fn careless() -> Result<PathBuf> {
    const FAULTS: [Patch; 2] = [sabotage::BRANCH_ON_MASK, sabotage::NO_WIPING];
    build("careless", &sabotage::patched_copy("careless", &FAULTS)?, |_| {})
}
