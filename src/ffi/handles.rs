//! Values that C owns through a pointer. Unlike `Box::new`, making one can fail without aborting.

use alloc::{alloc::alloc, boxed::Box};
use core::alloc::Layout;

use super::status::{Result, required};
use crate::Error;

/// Stores a handle to what `make` builds in `slot`, or null if it fails.
pub(super) fn create<T>(slot: Option<&mut *mut T>, make: impl FnOnce() -> Result<T>) -> Result<()> {
    const { assert!(size_of::<T>() > 0) };
    let slot = required(slot)?;
    *slot = core::ptr::null_mut();
    let value = make()?;
    // SAFETY: the layout is not empty.
    let handle = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if handle.is_null() {
        return Err(Error::OutOfMemory.into());
    }
    // SAFETY: the memory is new, and laid out for a `T`.
    unsafe { handle.write(value) };
    *slot = handle;
    Ok(())
}

/// # Safety
///
/// `handle` is null, or came from [`create`] and is never used again.
pub(super) unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: `create` allocated it as a `Box` would.
        drop(unsafe { Box::from_raw(handle) });
    }
}
