//! What the two `m`-dimensional spaces over `F_q` share: the columns of a word, and the field `L`.

use super::{Echelon, Pack, Vector, outer_product};
use crate::{arena::Arena, backend::Lanes, params::FieldSpec};

/// A space over `F_q` whose vectors are `N`-bit strings.
pub(crate) trait Space<V: Lanes, const W: usize> {
    fn spec(&self) -> &FieldSpec;

    /// Multiplies each vector by the generator `w` of `F_q`.
    fn times_w(&self, vectors: &mut [Pack<V, W>]);
}

impl<V: Lanes, const W: usize> dyn Space<V, W> + '_ {
    /// `out[j·e + i] = w^i·vectors[j]`, for `j < count`. These span over `F_2` what the vectors
    /// span over `F_q`, and their coordinates over `F_2` read as packed symbols.
    #[inline(never)]
    pub fn multiples(
        &self,
        vectors: &[Pack<V, W>],
        count: usize,
        out: &mut [Pack<V, W>],
        mut arena: Arena,
    ) {
        let (e, packs) = (self.spec().e(), Pack::<V, W>::count(count));
        if e == 1 {
            return out[..packs].copy_from_slice(&vectors[..packs]);
        }
        let multiple = arena.take(packs);
        multiple.copy_from_slice(&vectors[..packs]);
        for i in 0..e {
            if i > 0 {
                self.times_w(multiple);
            }
            for j in 0..count {
                out.set_entry(j * e + i, multiple.entry(j));
            }
        }
    }

    /// `out[j] = Σ_l right[l][j]·left[l]`, for `l < rank`, where `right[l]` is a list of symbols.
    pub fn outer_product(
        &self,
        rank: usize,
        [left, right]: [&[Pack<V, W>]; 2],
        out: &mut [Pack<V, W>],
        mut arena: Arena,
    ) {
        let multiples = Pack::vector(&mut arena, rank * self.spec().e());
        self.multiples(left, rank, multiples, arena);
        outer_product((rank, self.spec().e()), multiples, right, out);
    }

    /// The elimination of the multiples of `m` vectors.
    pub fn eliminate<'a>(
        &self,
        vectors: &[Pack<V, W>],
        arena: &mut Arena<'a>,
    ) -> Echelon<'a, V, W> {
        let store = arena.take(Echelon::<V, W>::packs(self.spec().degree()));
        self.multiples(vectors, self.spec().m(), Echelon::rows(store), arena.scope());
        Echelon::eliminate(store, 0..self.spec().degree())
    }
}
