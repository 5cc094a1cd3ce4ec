//! What Rust needs when there is no standard library: an allocator, and an end to a panic.

#![allow(unsafe_code, reason = "calls to C")]

use core::{
    alloc::{GlobalAlloc, Layout},
    ffi::c_void,
    panic::PanicInfo,
    ptr,
};

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut c_void;
    fn free(block: *mut c_void);
}

/// The program's own `malloc` and `free`. They promise too little alignment, and few small C
/// libraries have `aligned_alloc`. So a block is made larger, and its start kept below the part used.
struct Malloc;

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

const HEADER: usize = size_of::<*mut c_void>();

// SAFETY: the memory handed out is aligned, and lies inside a block that nothing else uses.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // A layout is at most `isize::MAX` bytes with its padding, so this cannot overflow.
        let block = malloc(HEADER + layout.align() - 1 + layout.size());
        if block.is_null() {
            return ptr::null_mut();
        }
        let offset = (block.addr() + HEADER).next_multiple_of(layout.align()) - block.addr();
        // SAFETY: the offset is at least `HEADER`, and leaves `layout.size()` bytes of the block.
        unsafe {
            let start = block.cast::<u8>().add(offset);
            start.sub(HEADER).cast::<*mut c_void>().write_unaligned(block);
            start
        }
    }

    unsafe fn dealloc(&self, start: *mut u8, _: Layout) {
        // SAFETY: `alloc` kept the block's address there.
        unsafe { free(start.sub(HEADER).cast::<*mut c_void>().read_unaligned()) }
    }
}

/// Only a bug in the library panics. With no unwinder it cannot become a status, so it traps.
#[panic_handler]
fn on_panic(_: &PanicInfo) -> ! {
    trap()
}

// `core` and `alloc` may come compiled for unwinding, which never happens here. The installer points
// their references at these two, so that no unwinder is linked and the program's is not replaced.

#[unsafe(export_name = "__wrap_rust_eh_personality")]
extern "C" fn personality() -> ! {
    trap()
}

#[unsafe(export_name = "__wrap__Unwind_Resume")]
extern "C" fn resume_unwinding() -> ! {
    trap()
}

fn trap() -> ! {
    loop {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        // SAFETY: an undefined instruction changes nothing.
        unsafe {
            core::arch::asm!("ud2", options(nomem, nostack));
        }
        #[cfg(any(target_arch = "arm", target_arch = "aarch64"))]
        // SAFETY: as above.
        unsafe {
            core::arch::asm!("udf #0", options(nomem, nostack));
        }
        #[cfg(any(target_arch = "riscv32", target_arch = "riscv64"))]
        // SAFETY: as above.
        unsafe {
            core::arch::asm!("unimp", options(nomem, nostack));
        }
        core::hint::spin_loop();
    }
}
