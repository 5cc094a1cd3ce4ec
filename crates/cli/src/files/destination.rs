//! What an output's name stands for.

use std::{
    fs::{self, File, Metadata},
    io,
    os::unix::{ffi::OsStrExt, fs::FileTypeExt},
    path::{self, Path, PathBuf},
};

use super::{FileId, is_dash, unbuffered};

pub(super) enum Destination {
    /// Standard output, under any of its names.
    Stdout(Metadata),
    /// A FIFO or a device, which is written to and never replaced.
    Stream(PathBuf, Metadata),
    /// A regular file that exists, with all links in its path resolved.
    Existing(PathBuf, Metadata),
    /// A file to create, with all links in its folder's path resolved.
    New(PathBuf),
}

impl Destination {
    pub fn resolve(path: &Path) -> io::Result<Self> {
        let stdout = unbuffered(io::stdout())?.metadata()?;
        if is_dash(path) {
            return Ok(Self::Stdout(stdout));
        }
        let metadata = match fs::metadata(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Self::new_file(path),
            other => other?,
        };
        let kind = metadata.file_type();
        if FileId::of(&metadata) == FileId::of(&stdout) {
            Ok(Self::Stdout(stdout))
        } else if kind.is_file() {
            Ok(Self::Existing(fs::canonicalize(path)?, metadata))
        } else if kind.is_fifo() || kind.is_char_device() {
            Ok(Self::Stream(path.into(), metadata))
        } else {
            Err(io::Error::other("this is neither a file nor a pipe"))
        }
    }

    fn new_file(path: &Path) -> io::Result<Self> {
        if path.is_symlink() {
            return Err(io::Error::other("this is a symbolic link to nothing"));
        }
        let absolute = path::absolute(path)?;
        match (absolute.parent(), absolute.file_name()) {
            (Some(folder), Some(name))
                if path.as_os_str().as_bytes().ends_with(name.as_bytes()) =>
            {
                Ok(Self::New(fs::canonicalize(folder)?.join(name)))
            }
            _ => Err(io::Error::other("this names a folder, not a file")),
        }
    }

    pub fn metadata(&self) -> Option<&Metadata> {
        match self {
            Self::Stdout(metadata) | Self::Stream(_, metadata) | Self::Existing(_, metadata) => {
                Some(metadata)
            }
            Self::New(_) => None,
        }
    }

    /// Whether writing both would lose one, or run them together. Terminals and `/dev/null` don't.
    pub fn collides_with(&self, other: &Self) -> bool {
        if let (Self::New(path), Self::New(other)) = (self, other) {
            return path == other;
        }
        self.metadata().zip(other.metadata()).is_some_and(|(one, other)| {
            FileId::of(one) == FileId::of(other) && !one.file_type().is_char_device()
        })
    }

    /// The path of a file that is put in place whole.
    pub fn regular_path(&self) -> Option<&Path> {
        match self {
            Self::Existing(path, _) | Self::New(path) => Some(path),
            Self::Stdout(_) | Self::Stream(..) => None,
        }
    }

    /// Opens what has no [`Self::regular_path`]. A FIFO waits here for its reader.
    pub fn open_stream(&self) -> io::Result<File> {
        match self {
            Self::Stream(path, _) => File::options().write(true).open(path),
            _ => unbuffered(io::stdout()),
        }
    }
}
