//! Products of small binary matrices.

use bytemuck::Zeroable;

use super::{Pack, Vector};
use crate::{
    backend::{BATCH, Lanes, kernel},
    base::arena::{Arena, lines},
};

/// A square binary matrix in the form that the back end applies fastest. Making one takes longer
/// than [`combine`] does on a few vectors.
pub(crate) struct LinearMap<'a, V: Lanes, const W: usize>(&'a [[V::ByteMap; W]]);

impl<'a, V: Lanes, const W: usize> LinearMap<'a, V, W> {
    pub fn lines(size: usize) -> usize {
        lines::<[V::ByteMap; W]>(size.div_ceil(8))
    }

    /// The map that takes bit `i` to `images[i]`, for `i < size`.
    pub fn new(images: &[Pack<V, W>], size: usize, arena: &mut Arena<'a>) -> Self {
        let maps = arena.take::<[V::ByteMap; W]>(size.div_ceil(8));
        kernel!(V, {
            for (maps, images) in maps.iter_mut().zip(images.chunks(8 / V::COUNT)) {
                for (limb, map) in maps.iter_mut().enumerate() {
                    let mut limbs = [0; 8];
                    for (limbs, pack) in limbs.chunks_exact_mut(V::COUNT).zip(images) {
                        limbs.copy_from_slice(pack.0[limb].lanes());
                    }
                    *map = V::byte_map(limbs);
                }
            }
            Self(maps)
        })
    }

    /// Replaces each vector by its image.
    pub fn apply(&self, vectors: &mut [Pack<V, W>]) {
        kernel!(V, { V::apply(self.0, bytemuck::must_cast_slice_mut(vectors)) });
    }

    /// Writes the images to the start of `out`, which has room for [`PreparedVectors::packs`].
    pub fn apply_prepared(&self, vectors: &PreparedVectors<V, W>, out: &mut [Pack<V, W>]) {
        kernel!(V, {
            let out = bytemuck::must_cast_slice_mut(out).as_chunks_mut().0;
            for (prepared, out) in vectors.0.iter().zip(&mut out[..vectors.0.len()]) {
                V::apply_prepared(self.0, prepared, out);
            }
        });
    }
}

/// Vectors in the form that is fastest when many maps are applied to them.
pub(crate) struct PreparedVectors<'a, V, const W: usize>(&'a [[[V; W]; BATCH]]);

impl<'a, V: Lanes, const W: usize> PreparedVectors<'a, V, W> {
    /// The room that this many packs need.
    pub fn packs(count: usize) -> usize {
        count.next_multiple_of(BATCH)
    }

    pub fn new(vectors: &'a mut [Pack<V, W>]) -> Self {
        let batches = bytemuck::must_cast_slice_mut(vectors).as_chunks_mut().0;
        kernel!(V, {
            for batch in &mut *batches {
                V::prepare(batch);
            }
            Self(batches)
        })
    }
}

/// Replaces each vector by the sum of the `images` that its bits select.
pub(crate) fn combine<V: Lanes, const W: usize>(images: &[Pack<V, W>], vectors: &mut [Pack<V, W>]) {
    kernel!(V, {
        for vector in vectors {
            let mut sum = Pack::zeroed();
            for (mut bits, images) in vector.0.into_iter().zip(images.chunks(64 / V::COUNT)) {
                for images in images {
                    for lane in 0..V::COUNT {
                        sum ^=
                            images.lane(lane).and_not_mask((bits & V::splat(1 << lane)).is_zero());
                    }
                    bits = bits.shr(V::COUNT);
                }
            }
            *vector = sum;
        }
    });
}

/// `out[j] += Σ_l right[l][j]·left[l]`, for `l < rank`, where `right[l]` is a list of `e`-bit
/// symbols and `left` is given by its multiples.
pub(crate) fn outer_product<V: Lanes, const W: usize>(
    (rank, e): (usize, usize),
    left_multiples: &[Pack<V, W>],
    right: &[Pack<V, W>],
    out: &mut [Pack<V, W>],
) {
    kernel!(V, {
        for bit in 0..e {
            let first_probe = Pack::unit(V::ramp(bit, e));
            for l in 0..rank {
                let (left, right) = (left_multiples.splat(l * e + bit), right.splat(l));
                let mut probe = first_probe;
                for pack in &mut *out {
                    *pack ^= left.and_not_mask((right & probe).is_zero());
                    probe = probe.shl(e * V::COUNT);
                }
            }
        }
    });
}

/// The transpose of a square binary matrix of `size` rows.
pub(crate) fn transpose<V: Lanes, const W: usize>(
    size: usize,
    rows: &[Pack<V, W>],
    columns: &mut [Pack<V, W>],
) {
    kernel!(V, {
        let mut probe = Pack::unit(V::ramp(0, 1));
        for pack in columns {
            for (index, limb) in pack.0.iter_mut().enumerate() {
                let mut bits = V::zeroed();
                for row in (64 * index..size.min(64 * index + 64)).rev() {
                    bits = bits.shl(1) | V::splat(1).and_not((rows.splat(row) & probe).is_zero());
                }
                *limb = bits;
            }
            probe = probe.shl(V::COUNT);
        }
    });
}
