//! The files of a build, as cargo reports them. Their folder depends on its configuration, so a
//! guessed path may hold an older build.

use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// Every crate that a build compiled or found up to date.
pub struct Artifacts(Vec<Value>);

impl Artifacts {
    /// Runs a cargo command that builds.
    pub fn build(cargo: &mut Command) -> Result<Self> {
        Self::build_with(cargo, &[])
    }

    /// The same for `cargo rustc`, with flags for its last crate.
    pub fn build_with(cargo: &mut Command, flags: &[String]) -> Result<Self> {
        cargo.arg("--message-format=json-render-diagnostics").stderr(Stdio::inherit());
        if !flags.is_empty() {
            cargo.arg("--").args(flags);
        }
        let output = cargo.output().context("cannot start cargo")?;
        ensure!(output.status.success(), "cargo failed ({})", output.status);
        let output = String::from_utf8_lossy(&output.stdout);
        let messages = output.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        Ok(Self(messages.filter(|message| message["reason"] == "compiler-artifact").collect()))
    }

    /// The path of the file with this name.
    pub fn file(&self, name: &str) -> Result<PathBuf> {
        let files = self.0.iter().filter_map(|artifact| artifact["filenames"].as_array()).flatten();
        let mut paths = files.filter_map(Value::as_str).map(PathBuf::from);
        paths.rfind(|path| path.ends_with(name)).with_context(|| format!("cargo built no {name}"))
    }

    /// Whether the last crate has debugging information.
    pub fn has_debug_info(&self) -> bool {
        let level = self.0.last().map(|artifact| &artifact["profile"]["debuginfo"]);
        level.is_some_and(|level| !level.is_null() && level != 0)
    }

    /// The source folder of a package from a registry.
    pub fn source(&self, name: &str, version: &str) -> Option<&Path> {
        let suffix = format!("#{name}@{version}");
        let has_name = |id: &Value| id.as_str().is_some_and(|id| id.ends_with(&suffix));
        let artifact = self.0.iter().find(|artifact| has_name(&artifact["package_id"]))?;
        Path::new(artifact["manifest_path"].as_str()?).parent()
    }
}
