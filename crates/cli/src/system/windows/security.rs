//! The access control list of a secret file.

use std::{
    io,
    os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle},
    ptr, slice,
};

use windows_sys::Win32::{
    Foundation::{FALSE, LocalFree},
    Security::{
        Authorization::{
            ConvertSidToStringSidW, ConvertStringSecurityDescriptorToSecurityDescriptorW,
            SDDL_REVISION_1,
        },
        GetTokenInformation, SECURITY_ATTRIBUTES, SECURITY_MAX_SID_SIZE, TOKEN_QUERY, TOKEN_USER,
        TokenUser,
    },
    System::Threading::{GetCurrentProcess, OpenProcessToken},
};

use super::check;

/// Makes the user a new file's owner, and lets in nobody else.
pub struct OwnerOnly(SECURITY_ATTRIBUTES);

impl OwnerOnly {
    pub fn new() -> io::Result<Self> {
        // By name, since an administrator's files would otherwise belong to that whole group.
        let user = user_sid()?;
        // `P` keeps out the folder's entries. The one entry allows (`A`) all access (`FA`).
        let text: Vec<_> = format!("O:{user}D:P(A;;FA;;;{user})\0").encode_utf16().collect();
        let mut descriptor = ptr::null_mut();
        // SAFETY: the string ends in a zero, and the size may be null.
        check(unsafe {
            ConvertStringSecurityDescriptorToSecurityDescriptorW(
                text.as_ptr(),
                SDDL_REVISION_1,
                &mut descriptor,
                ptr::null_mut(),
            )
        })?;
        Ok(Self(SECURITY_ATTRIBUTES {
            nLength: size_of::<SECURITY_ATTRIBUTES>() as u32,
            lpSecurityDescriptor: descriptor,
            bInheritHandle: FALSE,
        }))
    }

    pub fn attributes(&self) -> &SECURITY_ATTRIBUTES {
        &self.0
    }
}

impl Drop for OwnerOnly {
    fn drop(&mut self) {
        // SAFETY: the system allocated it for us, to be freed so.
        unsafe { LocalFree(self.0.lpSecurityDescriptor) };
    }
}

/// The security identifier of the user who runs the command, as text.
fn user_sid() -> io::Result<String> {
    let mut token = ptr::null_mut();
    // SAFETY: on success the call writes a handle, which is then ours to close.
    let token = unsafe {
        check(OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &mut token))?;
        OwnedHandle::from_raw_handle(token)
    };
    // A `TOKEN_USER`, and after it the identifier that it points to.
    const BYTES: usize = size_of::<TOKEN_USER>() + SECURITY_MAX_SID_SIZE as usize;
    let mut buffer = [0usize; BYTES.div_ceil(size_of::<usize>())];
    let (user, mut text) = (buffer.as_mut_ptr().cast::<TOKEN_USER>(), ptr::null_mut());
    // SAFETY: the buffer is aligned and large enough, and is read only once it is filled. The text
    // ends in a zero, and is copied before it is freed.
    unsafe {
        let token = token.as_raw_handle();
        check(GetTokenInformation(token, TokenUser, user.cast(), BYTES as u32, &mut 0))?;
        check(ConvertSidToStringSidW((*user).User.Sid, &mut text))?;
        let length = (0..).take_while(|&index| *text.add(index) != 0).count();
        let sid = String::from_utf16_lossy(slice::from_raw_parts(text, length));
        LocalFree(text.cast());
        Ok(sid)
    }
}
