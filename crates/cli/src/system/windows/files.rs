//! Files' kinds and identities, and their creation.

use std::{
    fs::File,
    io, mem,
    os::windows::{
        ffi::OsStrExt,
        fs::OpenOptionsExt,
        io::{AsRawHandle, FromRawHandle},
    },
    path::{self, Component, Path, Prefix},
    ptr,
};

use windows_sys::Win32::{
    Foundation::{GENERIC_WRITE, INVALID_HANDLE_VALUE},
    Storage::FileSystem::{
        BY_HANDLE_FILE_INFORMATION, CREATE_NEW, CreateFileW, DeleteFileW, FILE_ATTRIBUTE_DIRECTORY,
        FILE_ATTRIBUTE_NORMAL, FILE_FLAG_BACKUP_SEMANTICS, FILE_SHARE_DELETE, FILE_TYPE_CHAR,
        FILE_TYPE_DISK, FILE_TYPE_PIPE, GetFileInformationByHandle, GetFileType,
    },
};

use super::{check, security::OwnerOnly};
use crate::system::{FileId, FileInfo, FileKind, Secrecy};

/// A path in the system's own form, which needs no memory to use.
#[derive(Clone, PartialEq, Eq)]
pub struct NativePath(Vec<u16>);

impl NativePath {
    pub fn new(path: &Path) -> io::Result<Self> {
        let units: Vec<_> = path.as_os_str().encode_wide().collect();
        if units.contains(&0) {
            return Err(io::ErrorKind::InvalidFilename.into());
        }
        Ok(Self([units, vec![0]].concat()))
    }

    /// Removes the file, if it can.
    pub fn remove(&self) {
        // SAFETY: the string ends in a zero.
        unsafe { DeleteFileW(self.0.as_ptr()) };
    }
}

pub fn inspect(file: &File) -> io::Result<FileInfo> {
    // SAFETY: the handle is open.
    let kind = match unsafe { GetFileType(file.as_raw_handle()) } {
        FILE_TYPE_DISK => return inspect_on_disk(file),
        FILE_TYPE_PIPE => FileKind::Pipe,
        FILE_TYPE_CHAR => FileKind::Device,
        _ => FileKind::Other,
    };
    Ok(FileInfo { kind, id: None })
}

fn inspect_on_disk(file: &File) -> io::Result<FileInfo> {
    // SAFETY: the structure is all integers.
    let mut info: BY_HANDLE_FILE_INFORMATION = unsafe { mem::zeroed() };
    // SAFETY: the handle is open, and the pointer is to such a structure.
    check(unsafe { GetFileInformationByHandle(file.as_raw_handle(), &mut info) })?;
    let is_folder = info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY != 0;
    let index = u64::from(info.nFileIndexHigh) << 32 | u64::from(info.nFileIndexLow);
    Ok(FileInfo {
        kind: if is_folder { FileKind::Folder } else { FileKind::Regular },
        // Some network file systems number every file 0.
        id: (index != 0).then_some(FileId(info.dwVolumeSerialNumber.into(), index)),
    })
}

/// Follows links. A pipe or a console is known by its name, since opening one has effects.
pub fn inspect_path(path: &Path) -> io::Result<FileInfo> {
    // This turns `NUL` into `\\.\NUL`.
    if let Some(Component::Prefix(prefix)) = path::absolute(path)?.components().next()
        && let Prefix::DeviceNS(device) = prefix.kind()
    {
        let is = |name: &str| device.eq_ignore_ascii_case(name);
        if is("pipe") {
            return Ok(FileInfo { kind: FileKind::Pipe, id: None });
        }
        if ["NUL", "CON", "CONIN$", "CONOUT$"].into_iter().any(is) {
            return Ok(FileInfo { kind: FileKind::Device, id: None });
        }
    }
    // With no access asked for, and the flag without which a folder does not open.
    inspect(&File::options().access_mode(0).custom_flags(FILE_FLAG_BACKUP_SEMANTICS).open(path)?)
}

/// Creates a file that does not exist. A secret one is its owner's alone from the start.
pub fn create_new(path: &Path, secrecy: Secrecy) -> io::Result<File> {
    let path = NativePath::new(path)?;
    let security = (secrecy == Secrecy::Secret).then(OwnerOnly::new).transpose()?;
    // SAFETY: the string ends in a zero, and the attributes outlive the call.
    let handle = unsafe {
        CreateFileW(
            path.0.as_ptr(),
            GENERIC_WRITE,
            // Ctrl-C removes the file while it is still open.
            FILE_SHARE_DELETE,
            security.as_ref().map_or(ptr::null(), |security| security.attributes()),
            CREATE_NEW,
            FILE_ATTRIBUTE_NORMAL,
            ptr::null_mut(),
        )
    };
    if handle == INVALID_HANDLE_VALUE {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: the handle is open, and nothing else owns it.
    Ok(unsafe { File::from_raw_handle(handle) })
}
