//! Working memory. An operation asks once for all it needs, and all of it is wiped afterwards.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};

use crate::base::{ct, error::Result};

/// A cache line: the unit of working memory, aligned for every back end.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Line([u8; 64]);

/// The lines that `count` values of type `T` take.
pub(crate) const fn lines<T>(count: usize) -> usize {
    (count * size_of::<T>()).div_ceil(size_of::<Line>())
}

/// Splits `store` into pieces of the given lengths.
pub(crate) fn split<T, const N: usize>(mut store: &[T], lengths: [usize; N]) -> [&[T]; N] {
    lengths.map(|length| store.split_off(..length).expect("the store holds every piece"))
}

pub(crate) fn split_mut<T, const N: usize>(
    mut store: &mut [T],
    lengths: [usize; N],
) -> [&mut [T]; N] {
    lengths.map(|length| store.split_off_mut(..length).expect("the store holds every piece"))
}

/// Lines on the heap, wiped when dropped.
pub(crate) struct HeapLines(Vec<Line>);

impl HeapLines {
    pub fn zeroed(count: usize) -> Result<Self> {
        let mut lines = Vec::new();
        lines.try_reserve_exact(count)?;
        lines.resize(count, Line::zeroed());
        Ok(Self(lines))
    }
}

impl Deref for HeapLines {
    type Target = [Line];

    fn deref(&self) -> &[Line] {
        &self.0
    }
}

impl DerefMut for HeapLines {
    fn deref_mut(&mut self) -> &mut [Line] {
        &mut self.0
    }
}

impl Drop for HeapLines {
    fn drop(&mut self) {
        ct::wipe(&mut self.0);
    }
}

/// Hands out consecutive pieces of a buffer.
pub(crate) struct Arena<'a>(&'a mut [Line]);

impl<'a> Arena<'a> {
    /// `count` zeroed values.
    #[inline(never)]
    pub fn take<T: Pod>(&mut self, count: usize) -> &'a mut [T] {
        let piece =
            self.0.split_off_mut(..lines::<T>(count)).expect("the budget covers every piece");
        bytemuck::fill_zeroes(piece);
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(piece);
        bytemuck::cast_slice_mut(&mut bytes[..count * size_of::<T>()])
    }

    /// An arena over what is left. Its pieces are free again once it is gone.
    #[inline]
    pub fn scope(&mut self) -> Arena<'_> {
        Arena(self.0)
    }
}

/// The largest arena that goes on the stack.
pub(crate) const STACK_LINES: usize = 720;

/// Runs `work` in an arena of `count` lines, then wipes the arena and the frames of `work`.
///
/// The arena is on the stack if a thread of 64 KiB can afford it. There are several sizes so that
/// small sets need less.
pub(crate) fn with_arena(count: usize, work: &mut dyn FnMut(Arena) -> Result<()>) -> Result<()> {
    let mut work = |memory: &mut [Line]| run(memory, work);
    match count {
        0..=128 => ct::with_stack_buffer::<_, _, 128>(count, work),
        129..=320 => ct::with_stack_buffer::<_, _, 320>(count, work),
        321..=512 => ct::with_stack_buffer::<_, _, 512>(count, work),
        513..=STACK_LINES => ct::with_stack_buffer::<_, _, STACK_LINES>(count, work),
        _ => work(&mut HeapLines::zeroed(count)?),
    }
}

#[inline(never)]
fn run(memory: &mut [Line], work: &mut dyn FnMut(Arena) -> Result<()>) -> Result<()> {
    // Hidden from the optimiser, `work` cannot be inlined, so its frames lie below this one.
    let result = core::hint::black_box(work)(Arena(memory));
    ct::wipe_registers();
    ct::wipe_dead_stack();
    result
}
