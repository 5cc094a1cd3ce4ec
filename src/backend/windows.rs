//! Reading whole registers from the rows of a large public matrix, with one check for a group of rows.

#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::Lanes;

/// Windows of one length, at any place in some bytes. Those that would run past the end come from
/// a copy of the last bytes, which zeros follow.
pub(crate) struct Windows<'a, V> {
    bytes: &'a [u8],
    /// In bytes: half of `end`, and a whole number of registers.
    length: usize,
    end: &'a [u8],
    /// Every place below this has a whole window in `bytes`.
    end_start: usize,
    lanes: PhantomData<V>,
}

impl<'a, V: Lanes> Windows<'a, V> {
    /// `end` comes in zeroed, and is as long as two windows.
    pub fn new(bytes: &'a [u8], end: &'a mut [[V; 2]]) -> Self {
        const { assert!(size_of::<V::Bytes>() == size_of::<V>() && align_of::<V::Bytes>() == 1) };
        let end: &mut [u8] = bytemuck::must_cast_slice_mut(end);
        let length = end.len() / 2;
        let end_start = bytes.len().saturating_sub(length);
        end[..bytes.len() - end_start].copy_from_slice(&bytes[end_start..]);
        Self { bytes, length, end, end_start, lanes: PhantomData }
    }

    /// The registers of a window.
    #[inline(always)]
    pub fn registers(&self) -> usize {
        self.length / size_of::<V>()
    }

    /// For the windows at `start`, `start + step`, and so on: the first register of each, then the
    /// second of each, to their end.
    #[inline(always)]
    pub fn columns<const ROWS: usize>(
        &self,
        start: u32,
        step: u32,
    ) -> impl Iterator<Item = [V; ROWS]> {
        let place = |row: usize| u64::from(start) + row as u64 * u64::from(step);
        let mut rows = [self.end.as_ptr(); ROWS];
        if place(ROWS - 1) < self.end_start as u64 {
            for (row, pointer) in rows.iter_mut().enumerate() {
                *pointer = self.bytes.as_ptr().wrapping_add(place(row) as usize);
            }
        } else {
            cold();
            for (row, pointer) in rows.iter_mut().enumerate() {
                *pointer = match place(row).checked_sub(self.end_start as u64) {
                    None => self.bytes.as_ptr().wrapping_add(place(row) as usize),
                    Some(past) => pointer.wrapping_add(past.min(self.length as u64) as usize),
                };
            }
        }
        (0..self.registers()).map(
            #[inline(always)]
            move |index| {
                let mut column = [V::zeroed(); ROWS];
                for (register, row) in column.iter_mut().zip(rows) {
                    // SAFETY: each row has `length` bytes, in `bytes` since it starts below
                    // `end_start`, or in `end` since it starts in the first half. `Bytes` is as
                    // large as a register, and needs no alignment.
                    *register = V::from_bytes(unsafe { &*row.cast::<V::Bytes>().add(index) });
                }
                column
            },
        )
    }
}

/// Marks a path as rare, so that the other one gets the registers.
#[cold]
#[inline(always)]
fn cold() {}
