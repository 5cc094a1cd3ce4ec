//! The tests in crates/testkit, optimised. `cargo test` runs them too.

use anyhow::Result;
use testkit::{Run, cargo, scratch_dir};

use crate::{
    report,
    sabotage::{self, NO_RANK_BOUND, Patch},
    scope::Scope,
};

/// The crafted errors of the small sets, on a patched library that is built as fast as it can be.
fn test_copy(patches: &[Patch]) -> Result<String> {
    let mut command = cargo();
    command.current_dir(sabotage::patched_copy("decoding", patches)?);
    command.env("CARGO_TARGET_DIR", scratch_dir("evidence/builds/decoding")?);
    command.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    command.env("CARGO_PROFILE_DEV_DEBUG_ASSERTIONS", "false");
    command
        .args([
            "test",
            "--package=testkit",
            "--no-default-features",
            "--features=oracle",
            "--test",
            "crafted",
            "small",
        ])
        .read()
}

pub fn catch_planted_fault() -> Result<()> {
    test_copy(&[])?;
    report::caught(NO_RANK_BOUND.name, "test result: FAILED", test_copy(&[NO_RANK_BOUND]))
}

pub fn run(scope: &Scope) -> Result<()> {
    let full = ["--release", "--", "--include-ignored"];
    cargo()
        .args(["test", "--package=testkit", "--no-default-features", "--features=oracle"])
        .args(scope.pick(&[][..], &full))
        .run()?;
    report::passed("every syndrome and every crafted error decodes as it must");
    catch_planted_fault()
}
