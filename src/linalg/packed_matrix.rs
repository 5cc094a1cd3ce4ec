//! A large public matrix over `F_q`, multiplied by a secret vector in one pass over its bytes.
//!
//! Each bit of a row's product is the parity of the row under a mask that depends only on the
//! vector: a *plane*. Rows start at up to eight offsets within a byte, so the planes are shifted
//! that many ways, and the matrix is read as it lies.

use crate::{
    arena::{Arena, lines},
    backend::{Lanes, kernel},
    bits,
};

/// Rows of packed symbols, `stride` bits apart.
#[derive(Clone, Copy)]
pub(crate) struct PackedMatrix<'a> {
    pub bytes: &'a [u8],
    /// The bits in a symbol.
    pub e: usize,
    pub rows: usize,
    pub row_bits: usize,
    pub stride: usize,
}

/// The planes are cut from the vector this many bits at a time: whole bytes, and whole symbols.
const CHUNK_BITS: usize = 48;

impl PackedMatrix<'_> {
    /// After this many rows, the offset within a byte repeats.
    fn period(&self) -> usize {
        8 >> self.stride.trailing_zeros().min(3)
    }

    /// The registers that cover a row at any of its offsets.
    fn registers<V>(&self) -> usize {
        (self.row_bits + 8 - 8 / self.period()).div_ceil(8 * size_of::<V>())
    }

    /// Fills `out` with one row, and zero padding.
    pub fn copy_row(&self, row: usize, out: &mut [u8]) {
        let (source, offset) = (&self.bytes[row * self.stride / 8..], row * self.stride % 8);
        for (index, byte) in out.iter_mut().enumerate() {
            let pair =
                u16::from_le_bytes([source[index], source.get(index + 1).copied().unwrap_or(0)]);
            *byte = (pair >> offset) as u8 & bits::low_bits(self.row_bits - 8 * index) as u8;
        }
    }

    /// The working memory of [`Self::add_product`].
    pub fn scratch_lines<V>(&self) -> usize {
        let registers = self.registers::<V>();
        lines::<V>(self.period() * self.e * registers)
            + lines::<u8>(self.e * (registers * size_of::<V>() + bits::SLACK))
                .max(lines::<V>(2 * registers))
    }

    /// Adds this matrix times `x` to the start of `sum`. The symbols of `x` are at bit `position`
    /// of `vector`, and only zeros follow them, [`bits::SLACK`] bytes at least.
    pub fn add_product<V: Lanes>(
        &self,
        vector: &[u8],
        position: usize,
        sum: &mut [u8],
        arena: Arena,
    ) {
        match self.e {
            1 => self.pass::<V, 1>(vector, position, sum, arena),
            2 => self.pass::<V, 2>(vector, position, sum, arena),
            3 => self.pass::<V, 3>(vector, position, sum, arena),
            _ => self.pass::<V, 4>(vector, position, sum, arena),
        }
    }

    fn pass<V: Lanes, const E: usize>(
        self,
        vector: &[u8],
        position: usize,
        sum: &mut [u8],
        mut arena: Arena,
    ) {
        let (period, registers) = (self.period(), self.registers::<V>());
        let planes = arena.take::<[V; E]>(period * registers);
        self.cut_planes(vector, position, planes, arena.scope());

        // Whole registers would run past the end for the last rows, so those are read from a copy.
        let window = registers * size_of::<V>();
        let end_start = self.bytes.len().saturating_sub(window);
        let end = arena.take::<u8>(2 * window);
        end[..self.bytes.len() - end_start].copy_from_slice(&self.bytes[end_start..]);

        kernel!(V, {
            for (first, sum) in (0..self.rows).step_by(8).zip(sum.chunks_mut(E)) {
                let mut masked = [[V::zeroed(); E]; 8];
                for (row, masked) in (first..self.rows).zip(&mut masked) {
                    let start = row * self.stride / 8;
                    let bytes = match start.checked_sub(end_start) {
                        None => &self.bytes[start..][..window],
                        Some(start) => &end[start..][..window],
                    };
                    let planes = &planes[(row & (period - 1)) * registers..][..registers];
                    let mut sums = [V::zeroed(); E];
                    for (bytes, planes) in bytes.chunks_exact(size_of::<V>()).zip(planes) {
                        for bit in 0..E {
                            sums[bit] = sums[bit] ^ (V::load(bytes) & planes[bit]);
                        }
                    }
                    *masked = sums;
                }
                for (byte, registers) in sum.iter_mut().zip(masked.as_flattened().as_chunks().0) {
                    *byte ^= V::parities(registers);
                }
            }
        });
    }

    /// Fills `planes` with the `E` planes, register by register, once for each offset of a row.
    fn cut_planes<V: Lanes, const E: usize>(
        self,
        vector: &[u8],
        position: usize,
        planes: &mut [[V; E]],
        mut arena: Arena,
    ) {
        let registers = self.registers::<V>();
        // Each unshifted plane has a word of zeros before it, to shift in.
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
            for (row, planes) in planes.chunks_exact_mut(registers).enumerate() {
                let offset = row * self.stride % 8;
                for (index, planes) in planes.iter_mut().enumerate() {
                    for (bit, plane) in planes.iter_mut().enumerate() {
                        let bytes = &unshifted[bit * length + index * size_of::<V>()..];
                        *plane = V::load(&bytes[8..]).shl(offset) | V::load(bytes).shr(64 - offset);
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
