//! The portable back end: one lane, in plain integer arithmetic.

#![forbid(unsafe_code)]

use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};
use sha3::digest::{ExtendableOutput, Update, XofReader};

use super::{Lanes, Shake256};
use crate::ct::Mask;

impl Lanes for u64 {
    const COUNT: usize = 1;

    type Shake = sha3::Shake256Reader;

    #[inline(never)]
    fn enter<R>(body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        word
    }

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        u64::from_le(bytemuck::pod_read_unaligned(&bytes[..8]))
    }

    #[inline(always)]
    fn without(self, mask: Self) -> Self {
        self & !mask
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }

    #[inline(always)]
    fn shl_each(self, counts: Self) -> Self {
        self.unbounded_shl(counts as u32)
    }

    #[inline(always)]
    fn shr_each(self, counts: Self) -> Self {
        self.unbounded_shr(counts as u32)
    }

    #[inline(always)]
    fn is_zero(self) -> Self {
        Mask::is_zero(self).bits()
    }

    #[inline(always)]
    fn clmul(self, other: Self) -> [Self; 2] {
        let product = clmul_by_integers(self, other);
        [product as u64, (product >> 64) as u64]
    }

    #[inline(always)]
    fn broadcast(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn sum(self) -> Self {
        self
    }

    #[inline(always)]
    fn shift_in(self, below: Self) -> Self {
        below
    }

    #[inline(always)]
    fn parities(registers: &[Self; 8]) -> u8 {
        // Folded by hand, since `count_ones` may be a table look-up.
        let parity = |word: u64| [32, 16, 8, 4, 2, 1].iter().fold(word, |x, by| x ^ x >> by) & 1;
        registers.iter().rev().fold(0, |bits, &word| bits << 1 | parity(word) as u8)
    }

    fn chacha20(key: &[u8; 32], out: &mut [u8]) {
        ChaCha20Rng::from_seed(*key).fill_bytes(out);
    }
}

/// A carry-less product from integer products of operands that keep only every fourth bit.
///
/// A column of such a product holds up to 15 without carrying into the next kept bit. It could
/// reach 16, so the top four bits of `a` are multiplied apart: their partial products never overlap.
#[inline(never)]
fn clmul_by_integers(a: u64, b: u64) -> u128 {
    const COMB: u128 = u128::MAX / 15;
    const TOP: u64 = 0xf << 60;
    let teeth = |word: u64, phase: usize| u128::from(word & (COMB as u64) << (phase % 4));
    let mut product = 0;
    for phase in 0..4 {
        let mut sum = 0;
        for i in 0..4 {
            sum ^= teeth(a & !TOP, i).wrapping_mul(teeth(b, 4 + phase - i));
        }
        product ^= (sum & COMB << phase) ^ u128::from(a & TOP).wrapping_mul(teeth(b, phase));
    }
    product
}

impl Shake256 for sha3::Shake256Reader {
    fn of(parts: &[&[u8]]) -> Self {
        let mut hasher = sha3::Shake256::default();
        parts.iter().for_each(|part| hasher.update(part));
        hasher.finalize_xof()
    }

    fn read(&mut self, out: &mut [u8]) {
        XofReader::read(self, out);
    }
}
