//! Linear maps by GFNI, whose affine instruction multiplies each byte of a lane by an 8 × 8 matrix.

use core::arch::x86_64::*;

use bytemuck::Zeroable;

use super::Avx512;
use crate::backend::{ByteMaps, Lanes};

/// As places of bytes: byte 0 of each lane in turn. Adding `i` to each gives byte `i`.
const FIRST_BYTES: u64 = 0x3830_2820_1810_0800;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

impl Avx512 {
    #[inline(always)]
    fn gather_bytes(self, places: Self) -> Self {
        // SAFETY: the processor has AVX-512 VBMI.
        Self(unsafe { _mm512_permutexvar_epi8(places.0, self.0) })
    }

    /// Bit `i` of each byte becomes its dot product with byte `7 − i` of that lane of `matrices`.
    #[inline(always)]
    pub(super) fn times(self, matrices: Self) -> Self {
        // SAFETY: the processor has GFNI.
        Self(unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(self.0, matrices.0) })
    }

    /// Lane `i` gets byte `i` of every lane, in the given order.
    #[inline(always)]
    fn transpose_bytes(self, order: u64) -> Self {
        self.gather_bytes(Self::ramp(order as usize, EACH_BYTE as usize))
    }
}

impl ByteMaps for Avx512 {
    /// Lane `i` is the matrix that gives byte `i` of the image.
    type ByteMap = Self;

    #[inline(always)]
    fn byte_map(images: [u64; 8]) -> Self {
        let columns = Self(bytemuck::must_cast(images)).transpose_bytes(FIRST_BYTES.swap_bytes());
        Self::splat(0x0102_0408_1020_4080).times(columns)
    }

    #[inline(always)]
    fn apply<const W: usize>(maps: &[[Self; W]], vectors: &mut [[Self; W]]) {
        for vector in vectors {
            let mut sums = [Self::zeroed(); W];
            for (limb, maps) in vector.iter().zip(maps.chunks(8)) {
                for byte in 0..8 {
                    let Some(maps) = maps.get(byte) else { break };
                    let bytes =
                        limb.gather_bytes(Self::splat(FIRST_BYTES + byte as u64 * EACH_BYTE));
                    for (sum, &map) in sums.iter_mut().zip(maps) {
                        *sum = *sum ^ bytes.times(map);
                    }
                }
            }
            for (limb, sum) in vector.iter_mut().zip(sums) {
                *limb = sum.transpose_bytes(FIRST_BYTES);
            }
        }
    }
}
