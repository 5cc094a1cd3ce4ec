//! ChaCha20 on the NEON back end.

use core::arch::aarch64::*;

use bytemuck::must_cast;

use super::Neon;
use crate::backend::chacha::U32Lanes;

impl U32Lanes for Neon {
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        must_cast(unsafe { vaddq_u32(must_cast(self), must_cast(other)) })
    }

    #[inline(always)]
    fn rotate<const BITS: i32>(self) -> Self {
        let lanes = must_cast(self);
        // SAFETY: the target has NEON.
        must_cast(unsafe { vsliq_n_u32::<BITS>(vshlq_u32(lanes, vdupq_n_s32(BITS - 32)), lanes) })
    }

    #[inline(always)]
    fn transpose(lanes: &[Self; 16]) -> [Self; 16] {
        let mut blocks = *lanes;
        for (quarter, &[a, b, c, d]) in lanes.as_chunks().0.iter().enumerate() {
            let ([ac_low, ac_high], [bd_low, bd_high]) = (zip(a, c), zip(b, d));
            let rows = [zip(ac_low, bd_low), zip(ac_high, bd_high)];
            for (block, &row) in rows.as_flattened().iter().enumerate() {
                blocks[4 * block + quarter] = row;
            }
        }
        blocks
    }
}

/// Interleaves the 32-bit lanes of two registers.
#[inline(always)]
fn zip(even: Neon, odd: Neon) -> [Neon; 2] {
    // SAFETY: the target has NEON.
    must_cast(unsafe { vzipq_u32(must_cast(even), must_cast(odd)) })
}
