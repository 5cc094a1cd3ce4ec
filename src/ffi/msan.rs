//! Living in a program that is built with MemorySanitizer, which does not see our stores.
//!
//! Its functions are weak references: null in any other program.

use core::ffi::c_void;

/// The address of a function of this type, if the program has it. Stable Rust can make a weak
/// reference only in assembly.
macro_rules! weak {
    ($name:literal as $function:ty) => {{
        #[allow(unused_mut, unused_assignments, reason = "only some targets look")]
        let mut address = core::ptr::null::<c_void>();
        // SAFETY: the assembly reads one entry of the global offset table. That is null or the
        // sanitizer's function, whose type its public header gives.
        unsafe {
            #[cfg(all(feature = "std", target_os = "linux", target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
            core::arch::asm!(
                concat!(".weak ", $name),
                concat!("mov {0}, qword ptr [rip + ", $name, "@GOTPCREL]"),
                out(reg) address,
                options(pure, nomem, nostack, preserves_flags),
            );
            #[cfg(all(feature = "std", target_os = "linux", target_arch = "aarch64", target_pointer_width = "64", not(miri)))]
            core::arch::asm!(
                concat!(".weak ", $name),
                concat!("adrp {0}, :got:", $name),
                concat!("ldr {0}, [{0}, :got_lo12:", $name, "]"),
                out(reg) address,
                options(pure, nomem, nostack, preserves_flags),
            );
            core::mem::transmute::<*const c_void, Option<$function>>(address)
        }
    }};
}

/// Declares that `count` values at `start` are initialised.
pub(super) fn mark_written<T>(start: *const T, count: usize) {
    if let Some(unpoison) = weak!("__msan_unpoison" as extern "C" fn(*const c_void, usize)) {
        unpoison(start.cast(), count * size_of::<T>());
    }
}

/// While this lives, the sanitizer's `memcmp` and the like do not judge our own memory.
pub(super) struct ChecksDisabled(());

impl ChecksDisabled {
    pub fn new() -> Self {
        if let Some(disable) = weak!("__msan_scoped_disable_interceptor_checks" as extern "C" fn())
        {
            disable();
        }
        Self(())
    }
}

impl Drop for ChecksDisabled {
    fn drop(&mut self) {
        if let Some(enable) = weak!("__msan_scoped_enable_interceptor_checks" as extern "C" fn()) {
            enable();
        }
    }
}
