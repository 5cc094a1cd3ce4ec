//! Linear maps by byte shuffles: one shuffle looks up a nibble of 32 entries, in a register.

use core::arch::x86_64::*;

use bytemuck::Zeroable;

use super::Avx2;
use crate::backend::{BATCH, ByteMaps, Lanes};

/// For each byte of the image, a table for the low nibble and one for the high.
type Tables = [[__m128i; 2]; 8];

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

/// One byte of 32 entries: their low nibbles, and their high ones.
#[inline(always)]
fn nibbles(plane: Avx2) -> [Avx2; 2] {
    let low = Avx2::splat(0x0f0f_0f0f_0f0f_0f0f);
    [plane & low, plane.shr(4) & low]
}

/// One limb of the images of 32 entries, from each byte's map and nibbles. Only the limb's low
/// `BYTES` bytes are looked up.
#[inline(always)]
fn limb_of_images<'a, const BYTES: usize>(
    bytes: impl Iterator<Item = (&'a Tables, [Avx2; 2])>,
) -> [Avx2; BATCH] {
    let mut planes = [Avx2::zeroed(); 8];
    for (map, [low, high]) in bytes {
        for (plane, tables) in planes.iter_mut().zip(&map[..BYTES]) {
            *plane = *plane ^ look_up(tables[0], low) ^ look_up(tables[1], high);
        }
    }
    riffle::<FROM_PLANES>(planes)
}

/// The images of 32 entries that are given as planes.
#[inline(never)]
#[target_feature(enable = "avx2")]
fn images<const W: usize>(
    maps: &[[Tables; W]],
    planes: &[[Avx2; W]; BATCH],
    out: &mut [[Avx2; W]; BATCH],
) {
    for limb in 0..W {
        let bytes = maps.iter().zip(planes.as_flattened());
        let bytes = bytes.map(|(maps, &plane)| (&maps[limb], nibbles(plane)));
        let images = match if limb + 1 < W { 8 } else { maps.len() - 8 * limb } {
            1 => limb_of_images::<1>(bytes),
            2 => limb_of_images::<2>(bytes),
            3 => limb_of_images::<3>(bytes),
            4 => limb_of_images::<4>(bytes),
            5 => limb_of_images::<5>(bytes),
            6 => limb_of_images::<6>(bytes),
            7 => limb_of_images::<7>(bytes),
            _ => limb_of_images::<8>(bytes),
        };
        out.iter_mut().zip(images).for_each(|(out, image)| out[limb] = image);
    }
}

impl ByteMaps for Avx2 {
    type ByteMap = Tables;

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
        let (whole, rest) = vectors.as_chunks_mut();
        let mut last = [[Self::zeroed(); W]; BATCH];
        last[..rest.len()].copy_from_slice(rest);
        for batch in whole.iter_mut().chain((!rest.is_empty()).then_some(&mut last)) {
            let mut planes = *batch;
            Self::prepare(&mut planes);
            Self::apply_prepared(maps, &planes, batch);
        }
        rest.copy_from_slice(&last[..rest.len()]);
    }

    /// Afterwards, register `b` holds byte `b` of all entries.
    #[inline(always)]
    fn prepare<const W: usize>(batch: &mut [[Self; W]; BATCH]) {
        let mut limbs = [[Self::zeroed(); BATCH]; W];
        for (limb, entries) in limbs.iter_mut().enumerate() {
            entries.iter_mut().zip(&*batch).for_each(|(entry, vector)| *entry = vector[limb]);
            *entries = riffle::<TO_PLANES>(*entries);
        }
        batch.as_flattened_mut().copy_from_slice(limbs.as_flattened());
    }

    #[inline(always)]
    fn apply_prepared<const W: usize>(
        maps: &[[Tables; W]],
        planes: &[[Self; W]; BATCH],
        out: &mut [[Self; W]; BATCH],
    ) {
        // SAFETY: the processor has AVX2.
        unsafe { images(maps, planes, out) }
    }

    #[inline(always)]
    fn add_images(maps: &[Tables], entries: &[Self; BATCH], sums: &mut [[Self; BATCH]]) {
        let mut bytes = [[Self::zeroed(); 2]; 8];
        for (byte, plane) in bytes.iter_mut().zip(riffle::<TO_PLANES>(*entries)) {
            *byte = nibbles(plane);
        }
        for (maps, sums) in maps.chunks_exact(maps.len() / sums.len()).zip(sums) {
            let images = limb_of_images::<8>(maps.iter().zip(bytes.iter().copied()));
            sums.iter_mut().zip(images).for_each(|(sum, image)| *sum = *sum ^ image);
        }
    }
}
