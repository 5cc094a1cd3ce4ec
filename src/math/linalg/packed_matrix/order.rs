//! From the order in which a tile's blocks give their symbols to the order of the rows.

use crate::base::bits::low_bits;

/// Interleaves the symbols of each `period` blocks.
///
/// That rotates the low bits of a symbol's index, and one step exchanges two of those bits: it swaps
/// the symbols under a mask with those a distance above them.
pub(super) struct RowOrder<const E: usize, const ROWS: usize>([(usize, u64); 4]);

impl<const E: usize, const ROWS: usize> RowOrder<E, ROWS> {
    /// For the periods 1, 2, 4 and 8.
    pub const ALL: [Self; 4] = [Self::new(0), Self::new(1), Self::new(2), Self::new(3)];

    const fn new(period_bits: usize) -> Self {
        let index_bits = period_bits + ROWS.ilog2() as usize;
        // Where each bit of the index still has to go.
        let (mut goals, mut bit) = ([0; 6], 0);
        while bit < index_bits {
            goals[bit] = (bit + period_bits) % index_bits;
            bit += 1;
        }
        let (mut steps, mut count, mut low) = ([(0, 0); 4], 0, 0);
        while low < index_bits {
            let high = goals[low];
            if high == low {
                low += 1;
            } else {
                goals.swap(low, high);
                steps[count] = Self::exchange(low, high);
                count += 1;
            }
        }
        Self(steps)
    }

    const fn exchange(low: usize, high: usize) -> (usize, u64) {
        let (mut mask, mut index) = (0, 0);
        while index < 8 * ROWS {
            if index >> low & 1 == 1 && index >> high & 1 == 0 {
                mask |= ((1 << E) - 1) << (index * E);
            }
            index += 1;
        }
        (((1 << high) - (1 << low)) * E, mask)
    }

    /// `bytes` has the symbols of a block in each byte.
    #[inline(always)]
    pub fn apply(&self, bytes: u64) -> u64 {
        let mut symbols = bytes;
        if ROWS * E < 8 {
            for group in [1, 2, 4] {
                let low = u64::MAX / low_bits(16 * group) * low_bits(8 * group);
                symbols = (symbols & low) | (symbols & !low) >> (group * (8 - ROWS * E));
            }
        }
        for &(distance, mask) in &self.0 {
            let difference = (symbols ^ symbols >> distance) & mask;
            symbols ^= difference ^ difference << distance;
        }
        symbols
    }
}
