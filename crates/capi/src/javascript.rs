//! Buffers in a WebAssembly module's memory, which a JavaScript caller cannot otherwise get.

#![allow(unsafe_code, reason = "calls from outside")]

use std::ptr;

use zeroize::Zeroize;

/// Returns `length` zeroed bytes, or null if the memory cannot grow.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_wasm_alloc(length: usize) -> *mut u8 {
    let mut bytes = Vec::new();
    if bytes.try_reserve_exact(length).is_err() {
        return ptr::null_mut();
    }
    bytes.resize(length, 0u8);
    Box::into_raw(bytes.into_boxed_slice()).cast()
}

/// Wipes and frees a buffer.
///
/// # Safety
///
/// `start` is null, or came from [`lgs_wasm_alloc`] with this `length` and is never used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lgs_wasm_free(start: *mut u8, length: usize) {
    if !start.is_null() {
        // SAFETY: the caller vouches that this is the box that was given out.
        unsafe { Box::from_raw(ptr::slice_from_raw_parts_mut(start, length)) }.zeroize();
    }
}
