//! Other projects' sources, fetched through cargo.

use std::{fs, path::PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::{Run, cargo, scratch_dir};

/// Downloads one version of a crate without building it, and returns its folder.
///
/// The folder is in cargo's cache: write nothing there.
pub fn registry_source(name: &str, version: &str) -> Result<PathBuf> {
    let manifest = scratch_dir(&format!("fetch/{name}-{version}"))?.join("Cargo.toml");
    let text = format!(
        r#"package = {{ name = "fetch", edition = "2024" }}
lib.path = "unused.rs"
workspace = {{}}
dependencies.{name} = {{ version = "={version}", default-features = false }}
"#
    );
    fs::write(&manifest, text)?;

    let platform = format!("--filter-platform={}", crate::HOST);
    let arguments = ["metadata", "--format-version=1", &platform, "--manifest-path"];
    let metadata: Value = serde_json::from_str(&cargo().args(arguments).arg(manifest).read()?)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let package = packages.find(|package| package["name"] == name);
    let manifest = package.and_then(|package| package["manifest_path"].as_str());
    let mut folder = PathBuf::from(manifest.with_context(|| format!("cargo lists no {name}"))?);
    folder.pop();
    Ok(folder)
}
