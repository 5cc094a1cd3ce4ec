//! Files' kinds, identities and permissions.

use std::{
    ffi::CString,
    fs::{self, File, Metadata},
    io,
    os::unix::{
        ffi::OsStrExt,
        fs::{FileTypeExt, MetadataExt, OpenOptionsExt},
    },
    path::Path,
};

use crate::system::{FileId, FileInfo, FileKind, Secrecy};

/// A path in the system's own form, which needs no memory to use.
#[derive(Clone, PartialEq, Eq)]
pub struct NativePath(CString);

impl NativePath {
    pub fn new(path: &Path) -> io::Result<Self> {
        Ok(Self(CString::new(path.as_os_str().as_bytes())?))
    }

    /// Removes the file, if it can.
    pub fn remove(&self) {
        // SAFETY: the pointer is to a C string.
        unsafe { libc::unlink(self.0.as_ptr()) };
    }
}

pub fn inspect(file: &File) -> io::Result<FileInfo> {
    file.metadata().map(describe)
}

/// Follows links, and opens nothing.
pub fn inspect_path(path: &Path) -> io::Result<FileInfo> {
    fs::metadata(path).map(describe)
}

fn describe(metadata: Metadata) -> FileInfo {
    let kind = match metadata.file_type() {
        kind if kind.is_file() => FileKind::Regular,
        kind if kind.is_dir() => FileKind::Folder,
        kind if kind.is_fifo() => FileKind::Pipe,
        kind if kind.is_char_device() => FileKind::Device,
        _ => FileKind::Other,
    };
    FileInfo { kind, id: Some(FileId(metadata.dev(), metadata.ino())) }
}

/// Creates a file that does not exist. A secret one is its owner's alone from the start.
pub fn create_new(path: &Path, secrecy: Secrecy) -> io::Result<File> {
    let mode = if secrecy == Secrecy::Secret { 0o600 } else { 0o666 };
    File::options().write(true).create_new(true).mode(mode).open(path)
}

pub fn others_can_read(file: &File) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.is_file() && metadata.mode() & 0o044 != 0)
}
