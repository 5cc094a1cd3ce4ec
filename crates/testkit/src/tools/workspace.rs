//! Where things are.

use std::{
    env, fs,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::{Run, cargo};

/// The root of the checkout.
pub fn workspace_root() -> &'static Path {
    static FOUND: OnceLock<PathBuf> = OnceLock::new();
    FOUND.get_or_init(|| {
        // Cargo does not rebuild a checkout that was moved or copied, so its word at run time
        // comes before the path that was compiled in.
        let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
        let starts = package.as_deref().into_iter().chain([Path::new(env!("CARGO_MANIFEST_DIR"))]);
        let mut folders = starts.flat_map(Path::ancestors);
        let root = folders.find(|folder| folder.join("crates/testkit/Cargo.toml").is_file());
        root.expect("this program runs in a checkout of lgs").into()
    })
}

/// Cargo's build folder, wherever it is configured to be.
pub fn target_dir() -> Result<&'static Path> {
    static FOUND: OnceLock<PathBuf> = OnceLock::new();
    if let Some(found) = FOUND.get() {
        return Ok(found);
    }
    let json = cargo().args(["metadata", "--format-version=1", "--no-deps"]).read()?;
    let metadata: Value = serde_json::from_str(&json)?;
    let path = metadata["target_directory"].as_str().context("cargo names no target folder")?;
    Ok(FOUND.get_or_init(|| path.into()))
}

/// A folder for one task's files, in the build folder. It keeps what earlier runs left there.
pub fn scratch_dir(name: &str) -> Result<PathBuf> {
    let path = target_dir()?.join("scratch").join(name);
    fs::create_dir_all(&path).with_context(|| format!("cannot create {}", path.display()))?;
    Ok(path)
}
