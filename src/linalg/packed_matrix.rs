//! A large public matrix over `F_q`, multiplied by a secret vector in one pass over its bytes.
//!
//! Each bit of a row's product is the parity of the row under a mask that depends only on the
//! vector: a *plane*. Rows start at up to eight offsets within a byte, so the planes are shifted
//! that many ways, and the matrix is read as it lies.

use super::Shape;
use crate::{
    arena::{Arena, lines},
    backend::{Lanes, kernel},
    bits,
    ct::opaque,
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
    #[inline(always)]
    fn registers(&self, register_bytes: usize) -> usize {
        let bytes = (self.row_bits + 8 - (8 >> self.period().trailing_zeros())).div_ceil(8);
        (bytes + register_bytes - 1) >> register_bytes.trailing_zeros()
    }

    fn product_bytes(&self) -> usize {
        (self.rows * self.e).div_ceil(8)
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
    pub fn scratch_lines(&self, shape: Shape) -> usize {
        let registers = self.registers(shape.register_bytes());
        let unshifted = lines::<u8>(self.e * (registers * shape.register_bytes() + bits::SLACK));
        let last_rows = shape.register_lines(2 * registers);
        shape.register_lines(self.period() * self.e * registers)
            + unshifted.max(last_rows + lines::<u8>(self.product_bytes()))
    }

    /// Adds this matrix times `x` to the start of `sum`. The symbols of `x` are at bit `position`
    /// of `vector`, and only zeros follow them, [`bits::SLACK`] bytes at least.
    #[inline(never)]
    pub fn add_product<V: Lanes>(
        &self,
        vector: &[u8],
        position: usize,
        sum: &mut [u8],
        arena: Arena,
    ) {
        match self.e {
            1 => self.pass::<V, 1, 8>(vector, position, sum, arena),
            // No named set has `q = 4`, so one copy of its code serves all back ends.
            2 => self.pass::<u64, 2, 4>(vector, position, sum, arena),
            3 => self.pass::<V, 3, 2>(vector, position, sum, arena),
            _ => self.pass::<V, 4, 2>(vector, position, sum, arena),
        }
    }

    /// `ROWS` symbols of `E` bits fit in a byte.
    fn pass<V: Lanes, const E: usize, const ROWS: usize>(
        self,
        vector: &[u8],
        position: usize,
        sum: &mut [u8],
        mut arena: Arena,
    ) {
        let (period, registers) = (self.period(), self.registers(size_of::<V>()));
        let planes = arena.take::<[V; E]>(period * registers);
        self.cut_planes(vector, position, planes, arena.scope());

        // Whole registers would run past the end for the last rows, so those are read from a copy.
        let window = registers * size_of::<V>();
        let end_start = self.bytes.len().saturating_sub(window);
        let end = arena.take::<u8>(2 * window);
        end[..self.bytes.len() - end_start].copy_from_slice(&self.bytes[end_start..]);
        let product = arena.take(self.product_bytes());

        kernel!(V, {
            let mut writer = bits::Writer::new(product);
            let (step, spread) =
                (period * self.stride / 8, &Spread::<E, ROWS>::ALL[period.ilog2() as usize]);
            // A block is `ROWS` rows that lie a period apart, and so share their planes.
            let phase = |block: usize| block & (period - 1);
            let first_row = |block: usize| (block - phase(block)) * ROWS + phase(block);
            for first in (0..self.rows).step_by(8 * ROWS) {
                let count = (8 * ROWS).min(self.rows - first);
                // Parities come after eight blocks, so that no block waits for its long chain.
                let mut folded = [V::zeroed(); 8];
                for (block, folded) in folded.iter_mut().enumerate() {
                    if first_row(block) >= count {
                        break;
                    }
                    let mut rows: [&[u8]; ROWS] = [&[]; ROWS];
                    let mut start = (first + first_row(block)) * self.stride / 8;
                    for row in &mut rows {
                        *row = match self.bytes.len().checked_sub(window) {
                            Some(last) if start <= last => &self.bytes[start..][..window],
                            _ => &end[window.min(start - end_start)..][..window],
                        };
                        start += step;
                    }
                    *folded = masked_sums(rows, &planes[phase(block) * registers..][..registers]);
                }
                let mut symbols = 0;
                for (block, folded) in folded.iter().enumerate() {
                    symbols |=
                        spread.apply(opaque(folded.parities().into())) << (first_row(block) * E);
                }
                writer.push(symbols & bits::low_bits(count * E), count * E);
            }
            writer.finish();
            bits::add(sum, product);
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
        let registers = self.registers(size_of::<V>());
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
            for (bit, unshifted) in unshifted.chunks(length).enumerate() {
                for index in 0..registers {
                    let bytes = &unshifted[index * size_of::<V>()..];
                    let (below, plane) = (V::load(bytes), V::load(&bytes[8..]));
                    for row in 0..self.period() {
                        let offset = row * self.stride % 8;
                        planes[row * registers + index][bit] =
                            plane.shl(offset) | below.shr(64 - offset);
                    }
                }
            }
        });
    }
}

/// Moves the `ROWS` symbols of a byte apart, by halves, to every `period`-th place.
struct Spread<const E: usize, const ROWS: usize>([(usize, u64); 3]);

impl<const E: usize, const ROWS: usize> Spread<E, ROWS> {
    /// For the periods 1, 2, 4 and 8.
    const ALL: [Self; 4] = [Self::new(1), Self::new(2), Self::new(4), Self::new(8)];

    const fn new(period: usize) -> Self {
        let (mut steps, mut level) = ([(0, 0); 3], 0);
        while level < steps.len() {
            let (group, mut row) = (1 << level, 0);
            steps[level].0 = group * (period - 1) * E;
            while row < ROWS {
                steps[level].1 |= ((1 << (group * E)) - 1) << (row * period * E);
                row += group;
            }
            level += 1;
        }
        Self(steps)
    }

    #[inline(always)]
    fn apply(&self, symbols: u64) -> u64 {
        let steps = self.0[..ROWS.ilog2() as usize].iter().rev();
        steps.fold(symbols, |symbols, (by, mask)| (symbols | symbols << by) & mask)
    }
}

/// Each row under each plane, folded so that the parities are the rows' products as packed symbols.
#[inline(always)]
fn masked_sums<V: Lanes, const E: usize, const ROWS: usize>(
    rows: [&[u8]; ROWS],
    planes: &[[V; E]],
) -> V {
    let mut sums = [V::zeroed(); 8];
    let rows: [&[V::Bytes]; ROWS] = rows.map(bytemuck::cast_slice);
    for index in 0..rows[0].len() {
        for (j, row) in rows.iter().enumerate() {
            let register = V::from_bytes(&row[index]);
            for (bit, &plane) in planes[index].iter().enumerate() {
                sums[j * E + bit] = sums[j * E + bit] ^ (register & plane);
            }
        }
    }
    V::fold(&sums)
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
