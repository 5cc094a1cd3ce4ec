//! The two things that the library asks of the operating system: randomness, and its environment.

#![allow(unsafe_code)]
#![allow(dead_code, unused_variables, reason = "the target and the features decide what is used")]

use core::ffi::CStr;

use super::error::{Error, Result};

/// Fills `out` through the system call itself, which needs no descriptor and has no fallback.
/// The C library's own `getrandom` would be a cancellation point.
#[cfg(all(feature = "system-random", any(target_os = "linux", target_os = "android")))]
pub(crate) fn fill_random(mut out: &mut [u8]) -> Result<()> {
    #[cfg(target_os = "android")]
    use libc::__errno as errno;
    #[cfg(target_os = "linux")]
    use libc::__errno_location as errno;

    while !out.is_empty() {
        // SAFETY: the kernel writes at most `out.len()` bytes there.
        let count =
            unsafe { libc::syscall(libc::SYS_getrandom, out.as_mut_ptr(), out.len(), 0usize) };
        match count {
            1.. => out = out.get_mut(count as usize..).ok_or(Error::Random)?,
            // SAFETY: this is the calling thread's `errno`.
            -1 if unsafe { *errno() } == libc::EINTR => {}
            _ => return Err(Error::Random),
        }
    }
    Ok(())
}

/// Fills `out` from the system, or fails where there is none to ask.
#[cfg(not(all(feature = "system-random", any(target_os = "linux", target_os = "android"))))]
pub(crate) fn fill_random(out: &mut [u8]) -> Result<()> {
    #[cfg(all(feature = "system-random", any(unix, windows, target_os = "wasi")))]
    if getrandom::fill(out).is_ok() {
        return Ok(());
    }
    out.fill(0);
    Err(Error::Random)
}

/// The language of the program that the library runs in, which decides how to read its environment.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Host {
    /// `std::env` takes the lock that Rust's `set_var` takes.
    Rust,
    /// `getenv` takes no lock that C would know of, but cannot abort for lack of memory.
    C,
}

/// Parses an environment variable. A program that has more rights than its user reads none.
pub(crate) fn variable<T>(host: Host, name: &CStr, parse: fn(&[u8]) -> Option<T>) -> Option<T> {
    #[cfg(all(unix, any(feature = "std", feature = "system-random")))]
    if is_privileged() {
        return None;
    } else if host == Host::C {
        // SAFETY: the name is a C string, and so is the result unless it is null. It stays valid
        // until the environment changes, which no C program may do while another thread reads it.
        return unsafe {
            let value = libc::getenv(name.as_ptr());
            (!value.is_null()).then(|| parse(CStr::from_ptr(value).to_bytes()))?
        };
    }
    #[cfg(feature = "std")]
    return parse(std::env::var_os(name.to_str().ok()?)?.as_encoded_bytes());
    #[cfg(not(feature = "std"))]
    None
}

/// Whether the program was started set-user-ID or set-group-ID, or gained capabilities.
#[cfg(all(unix, any(feature = "std", feature = "system-random")))]
fn is_privileged() -> bool {
    #[cfg(any(target_os = "linux", target_os = "android"))]
    {
        use core::ffi::c_ulong;
        const AT_SECURE: c_ulong = 23;
        unsafe extern "C" {
            safe fn getauxval(key: c_ulong) -> c_ulong;
        }
        getauxval(AT_SECURE) != 0
    }
    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    // SAFETY: these take no arguments, and cannot fail.
    unsafe {
        libc::getuid() != libc::geteuid() || libc::getgid() != libc::getegid()
    }
}
