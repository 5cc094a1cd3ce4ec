//! Constant-time primitives: masks that the compiler cannot see through, and wiping.

#![allow(unsafe_code)]

mod wipe;

use core::ops::{BitAnd, Not};

pub(crate) use wipe::{wipe, wipe_dead_stack, wipe_registers, with_stack_buffer};

/// Returns `value`, and makes the optimiser forget all it knew about it.
#[inline(always)]
pub(crate) fn opaque(value: u64) -> u64 {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    {
        let mut value = value;
        // SAFETY: the assembly is only a comment.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
        }
        value
    }
    #[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
    core::hint::black_box(value)
}

/// A secret truth value: all ones for true, all zeros for false.
#[derive(Clone, Copy)]
pub(crate) struct Mask(u64);

impl Mask {
    #[inline(always)]
    pub fn is_zero(value: u64) -> Self {
        Self(opaque(((!value & value.wrapping_sub(1)) >> 63).wrapping_neg()))
    }

    #[inline(always)]
    pub fn equal(a: u64, b: u64) -> Self {
        Self::is_zero(a ^ b)
    }

    /// `a ≤ b`, for values below `2^63`.
    #[inline(always)]
    pub fn at_most(a: u64, b: u64) -> Self {
        Self::is_zero(b.wrapping_sub(a) >> 63)
    }

    #[inline(never)]
    pub fn all_zero(bytes: &[u8]) -> Self {
        Self::is_zero(bytes.iter().fold(0, |any, byte| any | byte).into())
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub fn select(self, if_true: u64, if_false: u64) -> u64 {
        if_false ^ (self.0 & (if_true ^ if_false))
    }

    /// Overwrites `target` with `source`, extended by zeros, if this is true.
    #[inline(never)]
    pub fn overwrite(self, target: &mut [u8], source: &[u8]) {
        let mask = self.0 as u8;
        target.iter_mut().for_each(|byte| *byte &= !mask);
        target.iter_mut().zip(source).for_each(|(byte, new)| *byte |= new & mask);
    }

    /// Makes the value public. This is the only way from a secret to a branch, and each caller
    /// says why its value is harmless.
    #[inline(always)]
    pub fn declassify(self) -> bool {
        let mut value = self.0;
        mark_defined(&mut value);
        value != 0
    }
}

/// Tells Valgrind's Memcheck that `value` is public. On a real processor this does nothing, so the
/// library that is shipped is the one that the taint tests run.
#[inline(always)]
fn mark_defined(value: &mut u64) {
    #[cfg(all(target_arch = "x86_64", target_os = "linux", not(miri)))]
    {
        const MAKE_MEM_DEFINED: usize = 0x4d43_0002;
        let address = core::ptr::from_mut(value).expose_provenance();
        let request = [MAKE_MEM_DEFINED, address, size_of::<u64>(), 0, 0, 0];
        // SAFETY: the rotations add up to two full turns, and the exchange is with itself. Under
        // Valgrind they read `request`, and set `rdx`.
        unsafe {
            core::arch::asm!(
                "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
                in("rax") request.as_ptr(), inout("rdx") 0usize => _, options(nostack),
            );
        }
    }
    let _ = value;
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}
