//! The pass over the matrix's bytes.
//!
//! A *block* is `ROWS` rows that lie a period apart, and so share their planes. Their `ROWS·E`
//! product bits fit in a byte. A *tile* is eight blocks, which together are consecutive rows.

use super::{PackedMatrix, order::RowOrder};
use crate::{
    backend::{Lanes, Windows, kernel},
    base::{
        arena::{Arena, lines},
        bits,
    },
};

impl PackedMatrix<'_> {
    pub(super) fn pass_lines<V: Lanes>(&self) -> usize {
        let registers = self.registers(size_of::<V>());
        lines::<V>(self.period() * self.e * registers)
            + lines::<[V; 2]>(registers)
            + lines::<u8>(self.product_bytes())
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
        self.cut_planes(vector, position, planes);
        let windows = Windows::<V>::new(self.bytes, arena.take(registers));
        let product = arena.take(self.product_bytes());

        // Every tile starts on a byte, so its blocks lie alike.
        let mut blocks = [Block { start: 0, planes: &planes[..0] }; 8];
        let mut last_blocks = 0;
        for (index, block) in blocks.iter_mut().enumerate() {
            let phase = index & (period - 1);
            let row = (index - phase) * ROWS + phase;
            let planes = &planes[phase * registers..][..registers];
            *block = Block { start: row * self.stride / 8, planes };
            last_blocks += usize::from(row <= (self.rows - 1) % (8 * ROWS));
        }
        let step = period * self.stride / 8;
        let order = &RowOrder::<E, ROWS>::ALL[period.ilog2() as usize];
        let (blocks, out) = (&blocks, &mut *product);

        kernel!(V, {
            let mut writer = bits::Writer::new(out);
            let mut folded = [V::zeroed(); 8];
            for tile in (0..self.rows).step_by(8 * ROWS) {
                let (start, count) = (tile / 8 * self.stride, (8 * ROWS).min(self.rows - tile));
                let live = if count < 8 * ROWS { last_blocks } else { 8 };
                fold_blocks::<V, E, ROWS>(&windows, (start, step), &blocks[..live], &mut folded);
                let symbols = order.apply(V::all_parities(&folded));
                writer.push(symbols & bits::low_bits(count * E), count * E);
            }
            writer.finish();
        });
        bits::add(sum, product);
    }
}

/// The byte of its tile at which a block starts, and its planes.
#[derive(Clone, Copy)]
struct Block<'a, V, const E: usize> {
    start: usize,
    planes: &'a [[V; E]],
}

/// Each row under each plane, folded so that the parities are the rows' products as packed symbols.
#[inline(always)]
fn fold_blocks<V: Lanes, const E: usize, const ROWS: usize>(
    windows: &Windows<V>,
    (start, step): (usize, usize),
    blocks: &[Block<V, E>],
    folded: &mut [V; 8],
) {
    let registers = windows.registers();
    assert!(registers > 0);
    for (block, folded) in blocks.iter().zip(folded) {
        let columns = windows.columns::<ROWS>((start + block.start) as u32, step as u32);
        let mut columns = columns.zip(&block.planes[..registers]);
        let mut sums = [V::zeroed(); 8];
        // Taken out of the loop, the first column needs no additions.
        if let Some((column, planes)) = columns.next() {
            add_masked(column, planes, &mut sums);
        }
        for (column, planes) in columns {
            add_masked(column, planes, &mut sums);
        }
        *folded = V::fold(&sums);
    }
}

#[inline(always)]
fn add_masked<V: Lanes, const E: usize, const ROWS: usize>(
    column: [V; ROWS],
    planes: &[V; E],
    sums: &mut [V; 8],
) {
    for (j, register) in column.into_iter().enumerate() {
        for (bit, &plane) in planes.iter().enumerate() {
            sums[j * E + bit] = sums[j * E + bit] ^ (register & plane);
        }
    }
}
