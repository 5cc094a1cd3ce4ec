//! Running programs, with errors that say which one failed.

use std::{env, process::Command};

use anyhow::{Context, Result, ensure};

use crate::workspace_root;

/// Runs a command to its end. A status other than 0 is an error.
pub trait Run {
    /// Lets the command print.
    fn run(&mut self) -> Result<()>;

    /// Returns the command's standard output. If it fails, the error holds all that it printed.
    fn read(&mut self) -> Result<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let status = self.status().with_context(|| format!("cannot start {self:?}"))?;
        ensure!(status.success(), "{self:?} failed ({status})");
        Ok(())
    }

    fn read(&mut self) -> Result<String> {
        let output = self.output().with_context(|| format!("cannot start {self:?}"))?;
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{self:?} failed ({})\n{stdout}{stderr}", output.status);
        Ok(stdout)
    }
}

/// The `cargo` that runs this program, started at the workspace's root.
pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(workspace_root());
    command
}
