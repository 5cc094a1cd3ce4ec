//! The parities of many registers. Each step makes one register of two, and halves the bytes that
//! each parity is spread over.

use core::arch::x86_64::*;

/// In each lane, byte `i` is the XOR of some bytes of register `i`, and each byte is in one lane.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn fold([a, b, c, d, e, f, g, h]: [__m256i; 8]) -> __m256i {
    let two = |x, y| _mm256_xor_si256(_mm256_unpacklo_epi8(x, y), _mm256_unpackhi_epi8(x, y));
    let four = |x, y| _mm256_xor_si256(_mm256_unpacklo_epi16(x, y), _mm256_unpackhi_epi16(x, y));
    let (low, high) = (four(two(a, b), two(c, d)), four(two(e, f), two(g, h)));
    _mm256_xor_si256(_mm256_unpacklo_epi32(low, high), _mm256_unpackhi_epi32(low, high))
}

/// The 32 parities of four results of [`fold`].
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn of_four([a, b, c, d]: [__m256i; 4]) -> u32 {
    let two = |x, y| _mm256_xor_si256(_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y));
    let (low, high) = (two(a, b), two(c, d));
    let crossed = _mm256_permute2x128_si256::<0x21>(low, high);
    let mut bytes = _mm256_xor_si256(_mm256_blend_epi32::<0xf0>(low, high), crossed);
    bytes = _mm256_xor_si256(bytes, _mm256_slli_epi64::<4>(bytes));
    bytes = _mm256_xor_si256(bytes, _mm256_slli_epi64::<2>(bytes));
    bytes = _mm256_xor_si256(bytes, _mm256_slli_epi64::<1>(bytes));
    _mm256_movemask_epi8(bytes) as u32
}
