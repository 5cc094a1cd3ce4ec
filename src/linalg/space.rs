//! The `m`-dimensional spaces over `F_q`: the columns of a word here, and the field `L` above.

use super::{Echelon, Pack, Vector};
use crate::{
    arena::Arena,
    backend::{Lanes, kernel},
    params::FieldSpec,
};

/// A space over `F_q` whose vectors are `N`-bit strings.
pub(crate) trait Space<V: Lanes, const W: usize> {
    fn spec(&self) -> &FieldSpec;

    /// Multiplies each vector by the generator `w` of `F_q`.
    fn times_w(&self, vectors: &mut [Pack<V, W>]);

    /// `out[j·e + i] = w^i·vectors[j]`, for `j < count`. These span over `F_2` what the vectors
    /// span over `F_q`, and their coordinates over `F_2` read as packed symbols.
    fn multiples(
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

    /// The elimination of the multiples of `m` vectors.
    fn eliminate<'a>(&self, vectors: &[Pack<V, W>], arena: &mut Arena<'a>) -> Echelon<'a, V, W> {
        let store = arena.take(Echelon::<V, W>::packs(self.spec().degree()));
        let mut arena = arena.scope();
        let multiples = Pack::vector(&mut arena, self.spec().degree());
        self.multiples(vectors, self.spec().m(), multiples, arena);
        Echelon::eliminate(store, multiples, 0)
    }
}

/// Columns of `m` packed symbols.
pub(crate) struct Columns<'a>(pub &'a FieldSpec);

impl<V: Lanes, const W: usize> Space<V, W> for Columns<'_> {
    fn spec(&self) -> &FieldSpec {
        self.0
    }

    /// Shifts each symbol up, and adds `w^e = w + 1` for the bit that leaves it.
    fn times_w(&self, vectors: &mut [Pack<V, W>]) {
        const THIRDS: u64 = 0x9249_2492_4924_9249;
        let e = self.0.e();
        let symbol_starts = match e {
            3 => [THIRDS, THIRDS << 2, THIRDS << 1, THIRDS],
            _ => [u64::MAX / ((1 << e) - 1); 4],
        };
        kernel!(V, {
            for vector in vectors {
                let carries = vector.shr(e - 1) & Pack::splat(&symbol_starts);
                *vector = (*vector ^ carries.shl(e - 1) ^ carries).shl(1) ^ carries;
            }
        });
    }
}
