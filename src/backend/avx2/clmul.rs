//! Carry-less products of four lanes.
//!
//! Many processors without AVX-512 have VPCLMULQDQ, which halves the multiplications. A branch on
//! that public fact costs far less code than another back end would.

use core::arch::{asm, x86_64::*};

use crate::backend::Multiplier;

#[inline(always)]
pub(super) fn fastest() -> Multiplier {
    cpufeatures::new!(wide, "vpclmulqdq");
    Multiplier { is_wide: wide::get() }
}

/// The low halves of the products, and the high halves.
#[inline]
#[target_feature(enable = "avx2,pclmulqdq")]
pub(super) fn products(a: __m256i, b: __m256i, multiplier: Multiplier) -> [__m256i; 2] {
    let (even, odd);
    if multiplier.is_wide {
        // SAFETY: only `fastest` sets `is_wide`, once it has found the instruction. The intrinsic
        // could not be inlined into a kernel that does not require it.
        unsafe {
            asm!(
                "vpclmulqdq {even}, {a}, {b}, 0x00",
                "vpclmulqdq {odd}, {a}, {b}, 0x11",
                a = in(ymm_reg) a, b = in(ymm_reg) b,
                even = out(ymm_reg) even, odd = lateout(ymm_reg) odd,
                options(nomem, nostack, preserves_flags),
            );
        }
    } else {
        let (a01, a23) = (_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
        let (b01, b23) = (_mm256_castsi256_si128(b), _mm256_extracti128_si256::<1>(b));
        even = _mm256_setr_m128i(
            _mm_clmulepi64_si128::<0x00>(a01, b01),
            _mm_clmulepi64_si128::<0x00>(a23, b23),
        );
        odd = _mm256_setr_m128i(
            _mm_clmulepi64_si128::<0x11>(a01, b01),
            _mm_clmulepi64_si128::<0x11>(a23, b23),
        );
    }
    [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)]
}
