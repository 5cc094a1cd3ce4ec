//! Files held in memory until all are built, and then written together.

use std::{
    collections::BTreeMap,
    fs::{self, Permissions},
    io::{self, Write},
    os::unix::fs::{PermissionsExt, symlink},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use tempfile::{Builder, TempPath};

/// Entries, by their paths below a root.
#[derive(Default)]
pub struct Tree(BTreeMap<PathBuf, Entry>);

enum Entry {
    File { bytes: Vec<u8>, mode: u32 },
    Link(PathBuf),
}

impl Tree {
    pub fn file(&mut self, path: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) {
        self.0.insert(path.into(), Entry::File { bytes: bytes.into(), mode: 0o644 });
    }

    pub fn program(&mut self, path: impl Into<PathBuf>, bytes: Vec<u8>) {
        self.0.insert(path.into(), Entry::File { bytes, mode: 0o755 });
    }

    pub fn link(&mut self, path: PathBuf, target: &str) {
        self.0.insert(path, Entry::Link(target.into()));
    }

    /// Adds a file, or all the files below a folder.
    pub fn copy(&mut self, source: &Path, path: &Path) -> Result<()> {
        for entry in walkdir::WalkDir::new(source) {
            let entry = entry?;
            if entry.file_type().is_file() {
                let below = entry.path().strip_prefix(source)?;
                self.file(path.iter().chain(below).collect::<PathBuf>(), fs::read(entry.path())?);
            }
        }
        Ok(())
    }

    /// Writes every new entry beside its place, then renames them all. So a refusal or a full disk
    /// replaces nothing, and a running program keeps the library that it has loaded.
    pub fn write(&self, root: &Path) -> Result<()> {
        let refused = |path: &Path| format!("cannot write {}", path.display());
        let mut drafts = Vec::new();
        for (path, entry) in &self.0 {
            let path = root.join(path);
            if !entry.is_at(&path) {
                drafts.push((entry.draft(&path).with_context(|| refused(&path))?, path));
            }
        }
        for (draft, path) in drafts {
            draft.persist(&path).with_context(|| refused(&path))?;
        }
        Ok(())
    }
}

impl Entry {
    fn is_at(&self, path: &Path) -> bool {
        match self {
            Self::File { bytes, mode } => {
                let has_mode = |found: fs::Metadata| found.permissions().mode() & 0o777 == *mode;
                path.symlink_metadata().is_ok_and(has_mode)
                    && fs::read(path).is_ok_and(|found| found == *bytes)
            }
            Self::Link(target) => fs::read_link(path).is_ok_and(|found| found == *target),
        }
    }

    fn draft(&self, path: &Path) -> io::Result<TempPath> {
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
        create_readable_folder(folder)?;
        match self {
            Self::File { bytes, mode } => {
                let mut file = Builder::new().tempfile_in(folder)?;
                file.write_all(bytes)?;
                file.as_file().set_permissions(Permissions::from_mode(*mode))?;
                Ok(file.into_temp_path())
            }
            Self::Link(target) => {
                Ok(Builder::new().make_in(folder, |link| symlink(target, link))?.into_temp_path())
            }
        }
    }
}

/// Like `create_dir_all`, but whatever the umask, everyone may read the new folders.
fn create_readable_folder(folder: &Path) -> io::Result<()> {
    if folder.as_os_str().is_empty() || folder.is_dir() {
        return Ok(());
    }
    folder.parent().map_or(Ok(()), create_readable_folder)?;
    fs::create_dir_all(folder)?;
    fs::set_permissions(folder, Permissions::from_mode(0o755))
}

#[test]
fn a_refused_write_replaces_nothing() -> Result<()> {
    let root = tempfile::tempdir()?;
    let mut tree = Tree::default();
    tree.file("a/first", "old");
    tree.link("a/link".into(), "first");
    tree.write(root.path())?;

    tree.file("a/first", "new");
    tree.file("b/last", "new");
    fs::write(root.path().join("b"), "a file in the folder's place")?;
    assert!(tree.write(root.path()).is_err());
    assert_eq!(fs::read_to_string(root.path().join("a/link"))?, "old");
    assert_eq!(fs::read_dir(root.path().join("a"))?.count(), 2);

    fs::remove_file(root.path().join("b"))?;
    tree.write(root.path())?;
    assert_eq!(fs::read_to_string(root.path().join("a/link"))?, "new");
    Ok(())
}
