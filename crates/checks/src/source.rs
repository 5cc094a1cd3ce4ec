//! The checkout's files, and copies of them that may be tampered with.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use testkit::{scratch_dir, workspace_root};

const GENERATED: [&str; 4] = [".git", "target", "corpus", "artifacts"];

fn files_in(root: &Path, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let (name, kind) = (entry.file_name(), entry.file_type()?);
        if kind.is_file() {
            files.push(folder.join(name));
        } else if kind.is_dir() && !GENERATED.iter().any(|generated| name == *generated) {
            files.extend(files_in(root, &folder.join(name))?);
        }
    }
    Ok(files)
}

/// The files under `folder`, relative to the checkout, without what builds and fuzzers leave.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    files_in(workspace_root(), folder)
}

/// A copy of the checkout in which each text file has been through `edit`. Files that are the same
/// as last time keep their dates, and so their builds.
pub fn edited_copy(name: &str, edit: impl Fn(&Path, String) -> String) -> Result<PathBuf> {
    let (copy, files) = (scratch_dir(&format!("evidence/sources/{name}"))?, files(Path::new(""))?);
    for stale in files_in(&copy, Path::new(""))?.iter().filter(|file| !files.contains(file)) {
        fs::remove_file(copy.join(stale))?;
    }
    for file in files {
        let bytes = match String::from_utf8(fs::read(workspace_root().join(&file))?) {
            Ok(text) => edit(&file, text).into_bytes(),
            Err(binary) => binary.into_bytes(),
        };
        let target = copy.join(&file);
        if fs::read(&target).ok().as_ref() != Some(&bytes) {
            fs::create_dir_all(target.parent().context("a file has a folder")?)?;
            fs::write(target, bytes)?;
        }
    }
    Ok(copy)
}
