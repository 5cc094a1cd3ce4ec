//! Facts about the library itself.

use core::ffi::c_char;

use super::host;

/// The version of the library in use, as "major.minor.patch". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The back end in use: "portable", "avx2", "avx512" or "neon". The string is static.
///
/// It is the fastest that the processor has, unless the environment variable LGS_BACKEND caps it.
/// A set-user-ID program ignores that variable.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_backend() -> *const c_char {
    host::backend().c_name().as_ptr()
}
