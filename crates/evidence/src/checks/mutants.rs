//! cargo-mutants on the scheme and the decoder, as .cargo/mutants.toml sets it up.

use anyhow::Result;
use devkit::{Run, cargo, scratch_dir};

use crate::{report, rig::require_tool, sabotage, scope::Scope};

/// Every mutant is a planted fault. A survivor fails the check unless the configuration explains it.
pub fn run(scope: &Scope) -> Result<()> {
    require_tool(cargo().arg("mutants"), "cargo-mutants: `cargo install --locked cargo-mutants`")?;
    // A copy that is kept and mutated in place builds incrementally, and spares the checkout.
    let copy = sabotage::patched_copy("mutants", &[])?;
    let mut command = cargo();
    command.current_dir(copy).env("CARGO_TARGET_DIR", scratch_dir("evidence/builds/mutants")?);
    command.args(["mutants", "--in-place", "--output"]).arg(scratch_dir("evidence")?);
    command.args(scope.pick(&["--re", "decapsulate"][..], &[])).run()?;
    report::passed("no mutant survives unexplained");
    Ok(())
}
