//! The masks that a vector puts on a row.

use super::PackedMatrix;
use crate::{
    backend::{Lanes, kernel},
    base::{
        arena::{Arena, lines},
        bits,
    },
};

/// The planes are cut from the vector this many bits at a time: whole bytes, and whole symbols.
const CHUNK_BITS: usize = 48;

impl PackedMatrix<'_> {
    pub(super) fn cut_planes_lines<V: Lanes>(&self) -> usize {
        lines::<u8>(self.e * (self.registers(size_of::<V>()) * size_of::<V>() + bits::SLACK))
    }

    /// Fills `planes` with the `E` planes, register by register, once for each offset of a row.
    pub(super) fn cut_planes<V: Lanes, const E: usize>(
        self,
        vector: &[u8],
        position: usize,
        planes: &mut [[V; E]],
        mut arena: Arena,
    ) {
        let registers = self.registers(size_of::<V>());
        // Each unshifted plane has a limb of zeros before it, to shift in.
        let length = registers * size_of::<V>() + bits::SLACK;
        let unshifted = arena.take::<u8>(E * length);
        kernel!(V, {
            for done in (0..self.row_bits).step_by(CHUNK_BITS) {
                let chunk = symbol_planes::<E>(bits::read(vector, position + done));
                for (bit, plane) in chunk.into_iter().enumerate() {
                    unshifted[bit * length + 8 + done / 8..][..8]
                        .copy_from_slice(&plane.to_le_bytes());
                }
            }
            let mut rest = planes;
            for row in 0..self.period() {
                let (planes, offset) = (rest.split_off_mut(..registers), row * self.stride % 8);
                let planes = planes.expect("there are planes for each offset");
                for bit in 0..E {
                    let bytes = &unshifted[bit * length..][..length];
                    let [below, own] =
                        [bytes, &bytes[8..]].map(|bytes| bytes.chunks_exact(size_of::<V>()));
                    for (planes, (below, own)) in planes.iter_mut().zip(below.zip(own)) {
                        planes[bit] = V::load(own).shl(offset) | V::load(below).shr(64 - offset);
                    }
                }
            }
        });
    }
}

/// For each symbol `x` of a chunk, bit `b` of plane `u` is bit `u` of `w^b·x`.
#[inline(always)]
fn symbol_planes<const E: usize>(chunk: u64) -> [u64; E] {
    let symbol_starts = bits::low_bits(CHUNK_BITS) / bits::low_bits(E);
    let mut product = [0; E];
    for (u, bit) in product.iter_mut().enumerate() {
        *bit = chunk >> u & symbol_starts;
    }
    let mut planes = product;
    for b in 1..E {
        let carry = product[E - 1];
        for u in (1..E).rev() {
            product[u] = product[u - 1] ^ if u == 1 { carry } else { 0 };
        }
        product[0] = carry;
        for u in 0..E {
            planes[u] |= product[u] << b;
        }
    }
    planes
}
