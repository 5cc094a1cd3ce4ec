//! The guard around all code that handles secrets.

use core::mem::MaybeUninit;

use zeroize::optimization_barrier;

use super::registers::{TimingMode, wipe_registers};

const HAS_VECTORS: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

/// Without optimisation every temporary has a slot of its own. With little, or with assertions,
/// loops over vectors stay rolled, and so keep their arrays in memory.
const GROWTH: usize = match (cfg!(unoptimized), HAS_VECTORS) {
    (true, true) => 40,
    (true, false) => 8,
    (false, true) if cfg!(any(lightly_optimized, debug_assertions)) => 4,
    (false, _) => 1,
};

/// How far the frames of the schemes and their kernels reach, with a margin.
/// `cargo evidence opt-levels` holds it to the machine code.
pub(crate) const KERNEL_FRAMES: usize =
    GROWTH * if usize::BITS == 64 { 8 * 1024 } else { 4 * 1024 };

/// The same for the frames between the caller and an operation's arena.
pub(crate) const INTERFACE_FRAMES: usize = KERNEL_FRAMES / 4;

/// Runs `work` in the processor's data-independent timing mode, if it has one. On every way out, a
/// panic too, it wipes the registers and `FRAMES` bytes of dead stack, where secrets were spilled.
#[inline(always)]
pub(crate) fn guarded<const FRAMES: usize, R>(work: impl FnOnce() -> R) -> R {
    // The result goes straight to the caller's place for it, so no live frame keeps a copy.
    let _guard = Guard::<FRAMES> { _mode: TimingMode::enter() };
    below_a_gap(work)
}

struct Guard<const FRAMES: usize> {
    _mode: TimingMode,
}

impl<const FRAMES: usize> Drop for Guard<FRAMES> {
    #[inline(always)]
    fn drop(&mut self) {
        wipe_registers();
        wipe_dead_stack::<FRAMES>();
    }
}

/// The wiping's own return addresses and padding will lie in this gap, and hide no secret.
#[inline(never)]
fn below_a_gap<R>(work: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn in_own_frame<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    let gap = MaybeUninit::<[u8; if cfg!(unoptimized) { 512 } else { 64 }]>::uninit();
    optimization_barrier(&gap);
    in_own_frame(work)
}

#[inline(never)]
fn wipe_dead_stack<const BYTES: usize>() {
    let frames = [0u8; BYTES];
    optimization_barrier(&frames);
}
