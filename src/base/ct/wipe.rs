//! Wiping each place where a secret can stay behind: buffers, dead frames and registers.

use core::mem::MaybeUninit;

use bytemuck::Pod;

/// Zeroes `secret` at the speed of `memset`, even if nothing reads it afterwards.
#[inline]
pub(crate) fn wipe<T: Pod>(secret: &mut [T]) {
    bytemuck::fill_zeroes(secret);
    zeroize::optimization_barrier(secret);
}

/// Lends `work` a zeroed buffer of `count ≤ MOST` values on the stack, and wipes it afterwards,
/// even if `work` panics. Only those values are touched.
#[inline(never)]
pub(crate) fn with_stack_buffer<T: Pod, R, const MOST: usize>(
    count: usize,
    work: impl FnOnce(&mut [T]) -> R,
) -> R {
    struct Lent<'a, T: Pod>(&'a mut [T]);

    impl<T: Pod> Drop for Lent<'_, T> {
        fn drop(&mut self) {
            wipe(self.0);
        }
    }

    let mut memory = [MaybeUninit::<T>::uninit(); MOST];
    let start = memory[..count].as_mut_ptr().cast::<T>();
    // SAFETY: `count` values lie at `start`, and zero bytes are a valid `T`.
    let buffer = Lent(unsafe {
        start.write_bytes(0, count);
        core::slice::from_raw_parts_mut(start, count)
    });
    work(buffer.0)
}

/// How far below its caller an operation's frames reach, with a margin.
const FRAME_BYTES: usize = 8 * 1024;

/// Zeroes the dead frames below the caller, where the compiler may have spilled secrets.
#[inline(never)]
pub(crate) fn wipe_dead_stack() {
    let frames = [0u8; FRAME_BYTES];
    zeroize::optimization_barrier(&frames);
}

/// Zeroes the registers that a call may leave as it likes. A signal, or the dynamic linker's first
/// look-up of a symbol, would copy them to the stack.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
#[inline(never)]
pub(crate) fn wipe_registers() {
    use core::arch::asm;

    cpufeatures::new!(avx, "avx");
    // The C library's `memcpy` uses the upper sixteen, whatever our back end.
    cpufeatures::new!(avx512, "avx512f", "avx512vl");
    // SAFETY: each block runs only where its instructions exist, and changes only what a call may.
    unsafe {
        if avx512::get() {
            asm!(
                ".irp n, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31",
                r"vpxord xmm\n, xmm\n, xmm\n",
                ".endr",
                clobber_abi("sysv64"),
                options(nomem, nostack),
            );
        }
        if avx::get() {
            asm!("vzeroupper", clobber_abi("sysv64"), options(nomem, nostack));
        }
        asm!(
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15",
            r"pxor xmm\n, xmm\n",
            ".endr",
            ".irp name, eax, ecx, edx, esi, edi, r8d, r9d, r10d, r11d",
            r"xor \name, \name",
            ".endr",
            clobber_abi("sysv64"),
            options(nomem, nostack),
        );
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(miri)))]
#[inline(never)]
pub(crate) fn wipe_registers() {
    // SAFETY: the block changes only what it declares. The compiler restores `d8` to `d15`.
    unsafe {
        core::arch::asm!(
            ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17",
            r"mov x\n, xzr",
            r"movi v\n\().2d, #0",
            ".endr",
            ".irp n, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31",
            r"movi v\n\().2d, #0",
            ".endr",
            clobber_abi("C"),
            options(nomem, nostack),
        );
    }
}

/// Other processors keep what their registers hold.
#[cfg(any(
    miri,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon"),
    ))
))]
pub(crate) fn wipe_registers() {}
