//! The pass over the matrix's bytes.
//!
//! A *block* is `ROWS` rows that lie a period apart, and so share their planes. Their `ROWS·E`
//! product bits fit in a byte. A *tile* is eight blocks, which together are consecutive rows.

use super::PackedMatrix;
use crate::{
    arena::Arena,
    backend::{Lanes, kernel},
    bits,
    ct::opaque,
};

impl PackedMatrix<'_> {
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
        let windows = Windows::new(self.bytes, registers * size_of::<V>(), &mut arena);
        let product = arena.take(self.product_bytes());

        kernel!(V, {
            let mut writer = bits::Writer::new(product);
            let spread = &Spread::<E, ROWS>::ALL[period.ilog2() as usize];
            let phase = |block: usize| block & (period - 1);
            let first_row = |block: usize| (block - phase(block)) * ROWS + phase(block);
            for tile in (0..self.rows).step_by(8 * ROWS) {
                let count = (8 * ROWS).min(self.rows - tile);
                let mut folded = [V::zeroed(); 8];
                for (block, folded) in folded.iter_mut().enumerate() {
                    if first_row(block) >= count {
                        break;
                    }
                    let start = (tile + first_row(block)) * self.stride / 8;
                    let rows = windows.at::<ROWS>(start, period * self.stride / 8);
                    *folded = masked_sums(rows, &planes[phase(block) * registers..][..registers]);
                }
                // A loop of their own, so that no block waits for the long chain of its parities.
                let mut symbols = 0;
                for (block, folded) in folded.iter().enumerate() {
                    let products = opaque(folded.parities().into());
                    symbols |= spread.apply(products) << (first_row(block) * E);
                }
                writer.push(symbols & bits::low_bits(count * E), count * E);
            }
            writer.finish();
            bits::add(sum, product);
        });
    }
}

/// Whole registers from any place in the matrix. Those that would run past its end come from a
/// copy of its last bytes, which zeros follow.
struct Windows<'a> {
    bytes: &'a [u8],
    length: usize,
    end: &'a [u8],
    end_start: usize,
}

impl<'a> Windows<'a> {
    fn new<'b: 'a>(bytes: &'a [u8], length: usize, arena: &mut Arena<'b>) -> Self {
        let (end, end_start) = (arena.take::<u8>(2 * length), bytes.len().saturating_sub(length));
        end[..bytes.len() - end_start].copy_from_slice(&bytes[end_start..]);
        Self { bytes, length, end, end_start }
    }

    /// The windows at `start`, `start + step`, and so on.
    #[inline(always)]
    fn at<const ROWS: usize>(&self, mut start: usize, step: usize) -> [&'a [u8]; ROWS] {
        let mut rows: [&[u8]; ROWS] = [&[]; ROWS];
        for row in &mut rows {
            *row = match self.bytes.len().checked_sub(self.length) {
                Some(last) if start <= last => &self.bytes[start..][..self.length],
                _ => &self.end[self.length.min(start - self.end_start)..][..self.length],
            };
            start += step;
        }
        rows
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
