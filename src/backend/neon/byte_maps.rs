//! Linear maps by `TBL`, which looks up a nibble of 16 entries in a register.

use core::arch::aarch64::*;

use bytemuck::{Zeroable, must_cast};

use super::Neon;
use crate::backend::{ByteMaps, Lanes};

/// Sixteen lanes, either in order or as planes, with byte `i` of them all in register `i`.
type Tile = [Neon; 8];

impl ByteMaps for Neon {
    /// As planes, the images of each value of the low nibble, and of the high.
    type ByteMap = [Tile; 2];

    #[inline(always)]
    fn byte_map(images: [u64; 8]) -> [Tile; 2] {
        let [low, high] = must_cast(images);
        [to_planes(span(low)), to_planes(span(high))]
    }

    #[inline(always)]
    fn apply<const W: usize>(maps: &[[[Tile; 2]; W]], vectors: &mut [[Self; W]]) {
        for batch in vectors.chunks_mut(8) {
            let mut planes = [Tile::zeroed(); W];
            for (limb, tile) in planes.iter_mut().enumerate() {
                tile.iter_mut().zip(&*batch).for_each(|(lanes, vector)| *lanes = vector[limb]);
                *tile = to_planes(*tile);
            }
            for limb in 0..W {
                let mut image = Tile::zeroed();
                for (maps, &plane) in maps.iter().zip(planes.as_flattened()) {
                    add_image(&mut image, &maps[limb], plane);
                }
                let image = from_planes(image);
                batch.iter_mut().zip(image).for_each(|(vector, lanes)| vector[limb] = lanes);
            }
        }
    }
}

/// Lane `n` is the sum of the `images` that the bits of `n` choose.
#[inline(always)]
fn span(images: [u64; 4]) -> Tile {
    let mut sums: Tile = [must_cast([0, images[0]]); 8];
    for (bit, &image) in images[1..].iter().enumerate() {
        for i in 0..1 << bit {
            sums[(1 << bit) + i] = sums[i] ^ Neon::splat(image);
        }
    }
    sums
}

/// Adds the images of the 16 bytes of `plane`.
#[inline(always)]
fn add_image(sums: &mut Tile, [low_tables, high_tables]: &[Tile; 2], plane: Neon) {
    // SAFETY: the target has NEON.
    unsafe {
        let bytes = must_cast(plane);
        let (low, high) = (vandq_u8(bytes, vdupq_n_u8(0x0f)), vshrq_n_u8::<4>(bytes));
        for (i, sum) in sums.iter_mut().enumerate() {
            let of_low = vqtbl1q_u8(must_cast(low_tables[i]), low);
            let of_high = vqtbl1q_u8(must_cast(high_tables[i]), high);
            *sum = *sum ^ must_cast(veorq_u8(of_low, of_high));
        }
    }
}

/// Each round moves the lowest of the seven bits of a byte's place in the tile to the top.
#[inline(always)]
fn to_planes(mut tile: Tile) -> Tile {
    for _ in 0..3 {
        let old = tile;
        for (i, &[first, second]) in old.as_chunks().0.iter().enumerate() {
            // SAFETY: the target has NEON.
            let halves = unsafe { vuzpq_u8(must_cast(first), must_cast(second)) };
            [tile[i], tile[i + 4]] = must_cast(halves);
        }
    }
    tile
}

#[inline(always)]
fn from_planes(mut tile: Tile) -> Tile {
    for _ in 0..3 {
        let old = tile;
        for (i, pair) in tile.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            // SAFETY: the target has NEON.
            *pair = must_cast(unsafe { vzipq_u8(must_cast(old[i]), must_cast(old[i + 4])) });
        }
    }
    tile
}
