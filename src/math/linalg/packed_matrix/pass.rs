//! The pass over the matrix's bytes.
//!
//! A *block* is `ROWS` rows that lie a period apart, and so share their planes. Their `ROWS·E`
//! product bits fit in a byte. A *tile* is eight blocks, which together are consecutive rows.

use super::PackedMatrix;
use crate::{
    backend::{Lanes, Windows, kernel},
    base::{
        arena::{Arena, lines},
        bits,
        ct::opaque,
    },
};

impl PackedMatrix<'_> {
    pub(super) fn pass_lines<V: Lanes>(&self) -> usize {
        let registers = self.registers(size_of::<V>());
        let last_rows = lines::<[V; 2]>(registers);
        lines::<V>(self.period() * self.e * registers)
            + self.cut_planes_lines::<V>().max(last_rows + lines::<u8>(self.product_bytes()))
    }

    pub(super) fn pass<V: Lanes, const E: usize, const ROWS: usize>(
        self,
        vector: &[u8],
        position: usize,
        sum: &mut [u8],
        mut arena: Arena,
    ) {
        let (period, registers) = (self.period(), self.registers(size_of::<V>()));
        let planes = arena.take::<[V; E]>(period * registers);
        self.cut_planes(vector, position, planes, arena.scope());
        let windows = Windows::<V>::new(self.bytes, arena.take(registers));
        let product = arena.take(self.product_bytes());

        // Every tile starts on a byte, so its blocks lie alike.
        let blocks: [Block<V, E>; 8] = core::array::from_fn(|index| {
            let phase = index & (period - 1);
            let row = (index - phase) * ROWS + phase;
            Block {
                row,
                start: row * self.stride / 8,
                planes: &planes[phase * registers..][..registers],
            }
        });
        let (step, spread) =
            (period * self.stride / 8, &Spread::<E, ROWS>::ALL[period.ilog2() as usize]);
        let (blocks, out) = (&blocks, &mut *product);

        kernel!(V, {
            let mut writer = bits::Writer::new(out);
            let mut folded = [V::zeroed(); 8];
            for tile in (0..self.rows).step_by(8 * ROWS) {
                let (start, count) = (tile / 8 * self.stride, (8 * ROWS).min(self.rows - tile));
                for (block, folded) in blocks.iter().zip(&mut folded) {
                    if block.row >= count {
                        break;
                    }
                    let columns =
                        windows.columns::<ROWS>((start + block.start) as u32, step as u32);
                    *folded = masked_sums(columns, block.planes);
                }
                // A loop of their own, so that no block waits for the long chain of its parities.
                let mut symbols = 0;
                for (block, folded) in blocks.iter().zip(&folded) {
                    symbols |= spread.apply(opaque(folded.parities().into())) << (block.row * E);
                }
                writer.push(symbols & bits::low_bits(count * E), count * E);
            }
            writer.finish();
        });
        bits::add(sum, product);
    }
}

/// Where a block lies in its tile, as a row and as a byte.
struct Block<'a, V, const E: usize> {
    row: usize,
    start: usize,
    planes: &'a [[V; E]],
}

/// Each row under each plane, folded so that the parities are the rows' products as packed symbols.
#[inline(always)]
fn masked_sums<V: Lanes, const E: usize, const ROWS: usize>(
    columns: impl Iterator<Item = [V; ROWS]>,
    planes: &[[V; E]],
) -> V {
    let mut sums = [V::zeroed(); 8];
    for (column, planes) in columns.zip(planes) {
        for (j, register) in column.into_iter().enumerate() {
            for (bit, &plane) in planes.iter().enumerate() {
                sums[j * E + bit] = sums[j * E + bit] ^ (register & plane);
            }
        }
    }
    V::fold(&sums)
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
