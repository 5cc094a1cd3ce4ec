//! The pass over the matrix's bytes.
//!
//! It reads `N` bands of rows side by side, each as one long stream that the processor can fetch
//! ahead. A *block* is one row of each band, whose `N·E` product bits fit in a byte. A *tile* is
//! eight blocks.

use super::{
    PackedMatrix,
    bands::{Bands, most_tiles},
};
use crate::{
    backend::{Lanes, Padded, kernel},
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
            + lines::<u8>(self.product_bytes() + bits::SLACK)
            + lines::<u64>(most_tiles(self.rows, self.e))
    }

    pub(super) fn pass<V: Lanes, const E: usize, const N: usize>(
        self,
        vector: &[u8],
        position: usize,
        sum: &mut [u8],
        mut arena: Arena,
    ) {
        let registers = self.registers(size_of::<V>());
        let planes = arena.take::<[V; E]>(self.period() * registers);
        self.cut_planes(vector, position, planes);

        let bands = Bands::<N>::covering(self.rows, self.period());
        let tiles = arena.take(bands.length.div_ceil(8));
        let matrix = Padded::new(self.bytes, arena.take(registers));
        read_bands((matrix, self.stride), &bands, planes, tiles);

        let product = arena.take(self.product_bytes() + bits::SLACK);
        bands.merge::<E>(tiles, product);
        // A band may end with a few rows that the matrix does not have.
        product[self.rows * E / 8] &= bits::low_bits(self.rows * E % 8) as u8;
        bits::add(sum, &product[..self.product_bytes()]);
    }
}

/// Fills `tiles` with a byte for each block. The planes repeat with the period.
fn read_bands<V: Lanes, const E: usize, const N: usize>(
    (matrix, stride): (Padded<V>, usize),
    bands: &Bands<N>,
    planes: &[[V; E]],
    tiles: &mut [u64],
) {
    kernel!(V, {
        let (starts, registers) = (bands.starts.map(|row| row * stride / 8), matrix.registers());
        let (mut folded, mut row, mut rest) = ([V::zeroed(); 8], 0, planes);
        // The windows need a new start only for the last few rows.
        loop {
            let (windows, mut bit) = (matrix.windows(starts, row * stride / 8), row * stride % 8);
            while let Some(columns) = windows.columns(bit / 8) {
                if rest.len() < registers {
                    rest = planes;
                }
                let own = rest.split_off(..registers).expect("each row has its planes");
                folded[row % 8] = fold_block(columns, own);
                (row, bit) = (row + 1, bit + stride);
                if row % 8 == 0 || row == bands.length {
                    tiles[(row - 1) / 8] = V::all_parities(&folded);
                    if row == bands.length {
                        return;
                    }
                }
            }
        }
    });
}

/// Each row under each plane, folded so that the parities are the rows' products as packed symbols.
#[inline(always)]
fn fold_block<V: Lanes, const E: usize, const N: usize>(
    columns: impl Iterator<Item = [V; N]>,
    planes: &[[V; E]],
) -> V {
    let (mut columns, mut sums) = (columns.zip(planes), [V::zeroed(); 8]);
    // Taken out of the loop, the first column needs no additions. One lane has too many columns to gain.
    if V::COUNT > 1 {
        let (column, planes) = columns.next().expect("a row has a register");
        add_masked(column, planes, &mut sums);
    }
    for (column, planes) in columns {
        add_masked(column, planes, &mut sums);
    }
    V::fold(&sums)
}

#[inline(always)]
fn add_masked<V: Lanes, const E: usize, const N: usize>(
    column: [V; N],
    planes: &[V; E],
    sums: &mut [V; 8],
) {
    for (j, register) in column.into_iter().enumerate() {
        for (bit, &plane) in planes.iter().enumerate() {
            sums[j * E + bit] = sums[j * E + bit] ^ (register & plane);
        }
    }
}
