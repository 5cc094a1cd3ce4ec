//! Linear maps by byte shuffles: one shuffle looks up a nibble of 32 entries, in a register.

use core::arch::x86_64::*;

use bytemuck::Zeroable;

use super::Avx2;
use crate::backend::{ByteMaps, Lanes};

/// The packs that are mapped together.
const BATCH: usize = 8;

/// In each half of eight registers, turns 16 entries of 8 bytes into byte `i` of them all in
/// register `i`. Seven riffles change nothing, so the other three turn them back.
const TO_PLANES: usize = 4;
const FROM_PLANES: usize = 3;

#[inline(always)]
fn riffle<const TIMES: usize>(mut registers: [Avx2; 8]) -> [Avx2; 8] {
    for _ in 0..TIMES {
        let old = registers;
        for i in 0..4 {
            // SAFETY: the processor has AVX2.
            unsafe {
                registers[2 * i].0 = _mm256_unpacklo_epi8(old[i].0, old[i + 4].0);
                registers[2 * i + 1].0 = _mm256_unpackhi_epi8(old[i].0, old[i + 4].0);
            }
        }
    }
    registers
}

#[inline(always)]
fn look_up(table: __m128i, nibbles: Avx2) -> Avx2 {
    // SAFETY: the processor has AVX2.
    Avx2(unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), nibbles.0) })
}

impl ByteMaps for Avx2 {
    /// For each byte of the image, a table for the low nibble and one for the high.
    type ByteMap = [[__m128i; 2]; 8];

    #[inline(always)]
    fn byte_map(images: [u64; 8]) -> Self::ByteMap {
        let bit = |index: usize| [images[index], images[index + 4]];
        let mut sums = [Self::zeroed(); 8];
        sums[0] = bytemuck::must_cast([0, bit(0)[0], 0, bit(0)[1]]);
        for index in 1..4 {
            let [low, high] = bit(index);
            let half = 1 << (index - 1);
            for i in 0..half {
                sums[half + i] = sums[i] ^ bytemuck::must_cast([low, low, high, high]);
            }
        }
        bytemuck::must_cast(riffle::<TO_PLANES>(sums))
    }

    #[inline(always)]
    fn apply<const W: usize>(maps: &[[Self::ByteMap; W]], vectors: &mut [[Self; W]]) {
        let mut nibbles = [[[Self::zeroed(); 2]; 8]; W];
        let mut planes = [[Self::zeroed(); 8]; W];
        for batch in vectors.chunks_mut(BATCH) {
            for (limb, nibbles) in nibbles.iter_mut().enumerate() {
                let mut entries = [Self::zeroed(); BATCH];
                for (i, entry) in entries.iter_mut().enumerate() {
                    *entry = batch.get(i).map_or(*entry, |vector| vector[limb]);
                }
                for (nibbles, plane) in nibbles.iter_mut().zip(riffle::<TO_PLANES>(entries)) {
                    let low = Self::splat(0x0f0f_0f0f_0f0f_0f0f);
                    *nibbles = [plane & low, plane.shr(4) & low];
                }
            }
            let groups = planes.as_flattened_mut().as_chunks_mut::<4>().0;
            for (index, group) in groups.iter_mut().enumerate().take(maps.len().div_ceil(4)) {
                let mut sums = [Self::zeroed(); 4];
                for (maps, &[low, high]) in maps.iter().zip(nibbles.as_flattened()) {
                    for (sum, tables) in sums.iter_mut().zip(&maps[index / 2][index % 2 * 4..]) {
                        *sum = *sum ^ look_up(tables[0], low) ^ look_up(tables[1], high);
                    }
                }
                *group = sums;
            }
            for (limb, &planes) in planes.iter().enumerate() {
                for (i, entries) in riffle::<FROM_PLANES>(planes).into_iter().enumerate() {
                    if let Some(vector) = batch.get_mut(i) {
                        vector[limb] = entries;
                    }
                }
            }
        }
    }
}
