//! The files that a command writes: all of them, or none.

use std::{
    fs::{self, File, Permissions},
    io::{self, IsTerminal, Write},
    os::unix::fs::PermissionsExt,
    path::Path,
};

use tempfile::{Builder, TempPath};

use super::{FileId, Inputs, Key, destination::Destination, is_dash, text::hex_lines};
use crate::{
    failure::{Failure, Result},
    terminal,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Secrecy {
    Public,
    Secret,
}

type Writer<'a> = Box<dyn FnOnce(&mut File) -> io::Result<()> + 'a>;

/// What to write to one output.
pub struct Content<'a>(Writer<'a>);

impl<'a> Content<'a> {
    /// Whatever `write` writes.
    pub fn with(write: impl FnOnce(&mut File) -> io::Result<()> + 'a) -> Self {
        Self(Box::new(write))
    }

    /// Raw bytes or one line of hex. A terminal always gets hex.
    pub fn bytes(bytes: &'a [u8], hex: bool) -> Self {
        Self::with(move |file| {
            if hex || file.is_terminal() {
                file.write_all(&hex_lines("", bytes, usize::MAX))
            } else {
                file.write_all(bytes)
            }
        })
    }

    /// A key file, or with `raw` the bare key.
    pub fn key(key: &'a Key, raw: bool, hex: bool) -> Self {
        if raw {
            Self::bytes(&key.bytes, hex)
        } else {
            Self::with(|file| file.write_all(&key.encode()))
        }
    }
}

struct Output {
    name: String,
    destination: Destination,
    secrecy: Secrecy,
}

/// Outputs that are known not to clash with each other, with an input or with a file to keep.
pub struct Outputs(Vec<Output>);

impl Outputs {
    /// Checks the names, and touches nothing. `-` is standard output.
    pub fn plan<P: AsRef<Path>>(
        paths: impl IntoIterator<Item = (P, Secrecy)>,
        inputs: &Inputs,
        force: bool,
    ) -> Result<Self> {
        let mut outputs: Vec<Output> = Vec::new();
        for (path, secrecy) in paths {
            let path = path.as_ref();
            let name =
                if is_dash(path) { "standard output".into() } else { path.display().to_string() };
            let refuse = |reason: String| Failure::misuse(reason).about(&name);
            let destination =
                Destination::resolve(path).map_err(|error| refuse(error.to_string()))?;
            if destination.metadata().is_some_and(|metadata| inputs.includes(FileId::of(metadata)))
            {
                return Err(refuse("this is also an input, which would be lost".into()));
            }
            if let Some(other) =
                outputs.iter().find(|other| other.destination.collides_with(&destination))
            {
                return Err(refuse(format!(
                    "another output goes to the same place ({})",
                    other.name
                )));
            }
            if matches!(destination, Destination::Existing(..)) && !force {
                return Err(refuse("the file exists; --force replaces it".into()));
            }
            outputs.push(Output { name, destination, secrecy });
        }
        Ok(Self(outputs))
    }

    /// Writes one content to each output, in the order planned.
    ///
    /// Files are written beside their places first. Streams, which cannot be taken back, come next.
    /// Only then do the files take their places, and if one cannot, the others are put back.
    pub fn write<'a>(self, contents: impl IntoIterator<Item = Content<'a>>) -> Result {
        let (mut staged, mut streams) = (Vec::new(), Vec::new());
        for (output, content) in self.0.iter().zip(contents) {
            match output.destination.regular_path() {
                Some(path) => {
                    let temporary = stage(path, output.secrecy, content);
                    staged.push((output, path, temporary.map_err(|error| output.failed(error))?));
                }
                None => streams.push((output, content)),
            }
        }
        for (output, content) in streams {
            output.stream(content).map_err(|error| output.failed(error))?;
        }
        let mut installed = Vec::new();
        for (output, path, temporary) in staged {
            let replace = matches!(output.destination, Destination::Existing(..));
            match install(temporary, path, replace) {
                Ok(former) => installed.push((path, former)),
                Err(error) => {
                    installed.into_iter().for_each(|(path, former)| restore(path, former));
                    return Err(output.failed(error));
                }
            }
        }
        Ok(())
    }
}

impl Output {
    fn stream(&self, content: Content) -> io::Result<()> {
        let mut file = self.destination.open_stream()?;
        let metadata = file.metadata()?;
        let others_can_read = metadata.is_file() && metadata.permissions().mode() & 0o044 != 0;
        if self.secrecy == Secrecy::Secret && others_can_read {
            terminal::warn("a secret is redirected to a file that other users can read");
        }
        content.0(&mut file)
    }

    fn failed(&self, error: io::Error) -> Failure {
        Failure::system(error).about(format!("cannot write {}", self.name))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().expect("the path of a file is absolute")
}

fn temporary_files() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(".lgs-");
    builder
}

/// Writes a complete copy beside `path`. A secret's mode owes nothing to the file that it replaces.
fn stage(path: &Path, secrecy: Secrecy, content: Content) -> io::Result<TempPath> {
    let mode = Permissions::from_mode(if secrecy == Secrecy::Secret { 0o600 } else { 0o666 });
    let mut file = temporary_files().permissions(mode).tempfile_in(folder_of(path))?;
    content.0(file.as_file_mut())?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

/// Puts `temporary` at `path` in one step, and returns the file that was there.
fn install(temporary: TempPath, path: &Path, replace: bool) -> io::Result<Option<TempPath>> {
    if !replace {
        temporary.persist_noclobber(path)?;
        return Ok(None);
    }
    let former =
        temporary_files().make_in(folder_of(path), |name| match fs::hard_link(path, name) {
            // Some file systems have no links.
            Err(error) if error.kind() != io::ErrorKind::AlreadyExists => {
                fs::copy(path, name).map(drop)
            }
            linked => linked,
        })?;
    temporary.persist(path)?;
    Ok(Some(former.into_temp_path()))
}

/// Undoes [`install`].
fn restore(path: &Path, former: Option<TempPath>) {
    let shown = path.display();
    match former {
        Some(mut former) => {
            former.disable_cleanup(true);
            if let Err(error) = fs::rename(&former, path) {
                terminal::warn(format!("the former {shown} is now {}: {error}", former.display()));
            }
        }
        None => {
            if let Err(error) = fs::remove_file(path) {
                terminal::warn(format!("cannot remove {shown}: {error}"));
            }
        }
    }
}
