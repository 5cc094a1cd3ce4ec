//! Products of small binary matrices.

use bytemuck::Zeroable;

use super::{Pack, Vector};
use crate::{
    backend::{BATCH, Batch, Lanes, kernel},
    base::arena::{Arena, lines},
};

/// A square binary matrix in the form that the back end applies fastest. Making one takes longer
/// than [`combine`] does on a few vectors.
pub(crate) struct LinearMap<'a, V: Lanes, const W: usize> {
    size: usize,
    maps: &'a mut [[V::ByteMap; W]],
}

impl<'a, V: Lanes, const W: usize> LinearMap<'a, V, W> {
    pub fn lines(size: usize) -> usize {
        lines::<[V::ByteMap; W]>(size.div_ceil(8))
    }

    /// The zero map on `size` bits.
    pub fn zero(size: usize, arena: &mut Arena<'a>) -> Self {
        Self { size, maps: arena.take(size.div_ceil(8)) }
    }

    /// Makes this the map that takes bit `i` to `images[i]`. Zeros follow those, up to a multiple of 8.
    pub fn set(&mut self, images: &[Pack<V, W>]) {
        let maps = &mut *self.maps;
        kernel!(V, {
            let images = images[..maps.len() * 8 / V::COUNT].chunks_exact(8 / V::COUNT);
            for (maps, images) in maps.iter_mut().zip(images) {
                for (limb, map) in maps.iter_mut().enumerate() {
                    let mut limbs = [0; 8];
                    for (limbs, pack) in limbs.chunks_exact_mut(V::COUNT).zip(images) {
                        limbs.copy_from_slice(pack.0[limb].lanes());
                    }
                    *map = V::byte_map(limbs);
                }
            }
        });
    }

    /// Replaces each vector by its image.
    pub fn apply(&self, vectors: &mut [Pack<V, W>]) {
        kernel!(V, { V::apply(self.maps, bytemuck::must_cast_slice_mut(vectors)) });
    }

    /// Writes the images to the start of `out`, which has room for [`PreparedVectors::packs`].
    pub fn apply_prepared(&self, vectors: &PreparedVectors<V, W>, out: &mut [Pack<V, W>]) {
        kernel!(V, {
            let out = bytemuck::must_cast_slice_mut(out).as_chunks_mut().0;
            V::apply_prepared(self.maps, self.size, vectors.0, &mut out[..vectors.0.len()]);
        });
    }
}

/// Vectors in the form that is fastest when many maps are applied to them.
pub(crate) struct PreparedVectors<'a, V, const W: usize>(&'a [Batch<V, W>]);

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
