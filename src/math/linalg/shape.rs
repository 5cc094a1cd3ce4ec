//! The sizes of a back end's types, as data, for working out how much memory a job needs.

use super::Pack;
use crate::{backend::Lanes, base::arena::lines};

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    lanes: usize,
    limbs: usize,
    byte_map_bytes: usize,
}

impl Shape {
    pub const fn of<V: Lanes, const W: usize>() -> Self {
        const { assert!(size_of::<Pack<V, W>>() == 8 * V::COUNT * W) };
        Self { lanes: V::COUNT, limbs: W, byte_map_bytes: size_of::<V::ByteMap>() }
    }

    pub fn register_bytes(self) -> usize {
        8 * self.lanes
    }

    /// The packs that `entries` entries take.
    #[inline]
    pub fn packs(self, entries: usize) -> usize {
        (entries + self.lanes - 1) >> self.lanes.trailing_zeros()
    }

    pub fn register_lines(self, registers: usize) -> usize {
        lines::<u8>(registers * self.register_bytes())
    }

    pub fn pack_lines(self, packs: usize) -> usize {
        self.register_lines(packs * self.limbs)
    }

    /// The lines of a [`LinearMap`](super::LinearMap) of `size` bits.
    pub fn linear_map_lines(self, size: usize) -> usize {
        lines::<u8>(size.div_ceil(8) * self.limbs * self.byte_map_bytes)
    }
}
