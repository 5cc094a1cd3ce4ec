//! ChaCha20 on the AVX2 back end.

use core::arch::x86_64::*;

use super::Avx2;
use crate::backend::{Lanes, chacha::U32Lanes};

impl U32Lanes for Avx2 {
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: the processor has AVX2.
        Self(unsafe { _mm256_add_epi32(self.0, other.0) })
    }

    #[inline(always)]
    fn rotate<const BITS: i32>(self) -> Self {
        // SAFETY: the processor has AVX2.
        unsafe {
            Self(_mm256_slli_epi32::<BITS>(self.0))
                | Self(_mm256_srl_epi32(self.0, _mm_cvtsi32_si128(32 - BITS)))
        }
    }

    #[inline(always)]
    fn transpose(lanes: &[Self; 16]) -> [Self; 16] {
        let mut blocks = [Self::splat(0); 16];
        for half in 0..2 {
            let quads = &lanes[8 * half..][..8].as_chunks().0;
            // SAFETY: the processor has AVX2.
            unsafe {
                let (low, high) = (transpose_quad(&quads[0]), transpose_quad(&quads[1]));
                for i in 0..4 {
                    blocks[2 * i + half].0 = _mm256_permute2x128_si256::<0x20>(low[i], high[i]);
                    blocks[2 * i + half + 8].0 = _mm256_permute2x128_si256::<0x31>(low[i], high[i]);
                }
            }
        }
        blocks
    }
}

/// Transposes the 4 × 4 matrix of 32-bit lanes in each half.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose_quad(&[a, b, c, d]: &[Avx2; 4]) -> [__m256i; 4] {
    let (ab_low, ab_high) = (_mm256_unpacklo_epi32(a.0, b.0), _mm256_unpackhi_epi32(a.0, b.0));
    let (cd_low, cd_high) = (_mm256_unpacklo_epi32(c.0, d.0), _mm256_unpackhi_epi32(c.0, d.0));
    [
        _mm256_unpacklo_epi64(ab_low, cd_low),
        _mm256_unpackhi_epi64(ab_low, cd_low),
        _mm256_unpacklo_epi64(ab_high, cd_high),
        _mm256_unpackhi_epi64(ab_high, cd_high),
    ]
}
