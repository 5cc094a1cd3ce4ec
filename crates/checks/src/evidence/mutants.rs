//! cargo-mutants on the scheme and the decoder, as .cargo/mutants.toml sets it up.

use std::{path::Path, process::Command};

use anyhow::Result;
use testkit::{Run, cargo, scratch_dir};

use super::decoding;
use crate::{report, rig::require_tool, scope::Scope, source};

/// Without these, a mutant of the `&` between two conditions for acceptance would not compile.
const MASK_OPERATORS: &str = "
impl core::ops::BitOr for Mask {
    type Output = Self;
    fn bitor(self, other: Self) -> Self { Self(self.0 | other.0) }
}
impl core::ops::BitXor for Mask {
    type Output = Self;
    fn bitxor(self, other: Self) -> Self { Self(self.0 ^ other.0) }
}
";

fn admit_more_mutants(file: &Path, text: String) -> String {
    if file.starts_with("src/qpoly.rs") || file.starts_with("src/gabidulin") {
        // cargo-mutants does not look inside macros, and the heart of the decoder is in this one.
        text.replace("kernel!(V, {", "V::enter(#[inline(always)] move || {")
    } else if file == Path::new("src/ct/mod.rs") {
        text + MASK_OPERATORS
    } else {
        text
    }
}

/// A copy that is kept and mutated in place builds incrementally, and spares the checkout.
fn cargo_in(copy: &Path) -> Result<Command> {
    let mut command = cargo();
    command.current_dir(copy).env("CARGO_TARGET_DIR", scratch_dir("evidence/builds/mutants")?);
    command.env("CARGO_INCREMENTAL", "1").env("CARGO_PROFILE_DEV_DEBUG", "false");
    Ok(command)
}

/// Every mutant is a planted fault. A survivor fails the check unless the configuration explains it.
pub fn run(scope: &Scope) -> Result<()> {
    if scope.quick {
        report::skipped("cargo-mutants, which is slow to install: the quick form has one mutant");
        return decoding::catch_planted_fault();
    }
    require_tool(cargo().arg("mutants"), "cargo-mutants: `cargo install --locked cargo-mutants`")?;
    let copy = source::edited_copy("mutants", admit_more_mutants)?;

    // Its own baseline would run the mutated package's tests, not those that judge the mutants.
    cargo_in(&copy)?
        .args([
            "test",
            "--package=testkit",
            "--no-default-features",
            "--features=oracle",
            "--",
            "small",
        ])
        .read()?;
    let options = ["--in-place", "--baseline=skip", "--timeout=120", "--output"];
    cargo_in(&copy)?.arg("mutants").args(options).arg(scratch_dir("evidence")?).run()?;
    report::passed("no mutant survives unexplained");
    Ok(())
}
