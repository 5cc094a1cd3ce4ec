//! Columns of `m` packed symbols, as a space over `F_q`.

use bytemuck::Zeroable;

use super::{Pack, Space, echelon::step};
use crate::{
    backend::{Lanes, kernel},
    base::{bits::SYMBOL_STARTS, ct::Rank, params::FieldSpec},
};

pub(crate) struct Columns<'a>(pub &'a FieldSpec);

impl<V: Lanes, const W: usize> Space<V, W> for Columns<'_> {
    fn spec(&self) -> &FieldSpec {
        self.0
    }

    fn times_w(&self, vectors: &mut [Pack<V, W>]) {
        let e = self.0.e();
        kernel!(V, {
            let starts = Pack::splat(&SYMBOL_STARTS[e - 1]);
            vectors.iter_mut().for_each(|vector| *vector = times_w(*vector, e, starts));
        });
    }
}

/// Shifts each symbol up, and adds `w^e = w + 1` for the bit that leaves it.
#[inline(always)]
fn times_w<V: Lanes, const W: usize>(
    vector: Pack<V, W>,
    e: usize,
    starts: Pack<V, W>,
) -> Pack<V, W> {
    let carries = vector.shr(e - 1) & starts;
    (vector ^ carries.shl(e - 1) ^ carries).shl(1) ^ carries
}

impl Columns<'_> {
    /// The rank of `columns` over `F_q`, or `most` if that is less. It overwrites them.
    ///
    /// Each round takes a non-zero column out of all the others, so a low bound costs little.
    pub fn rank_up_to<V: Lanes, const W: usize>(
        &self,
        most: usize,
        columns: &mut [Pack<V, W>],
    ) -> Rank {
        let e = self.0.e();
        kernel!(V, {
            let (starts, mut rank) = (Pack::splat(&SYMBOL_STARTS[e - 1]), V::zeroed());
            for _ in 0..most {
                let mut multiples = [any_non_zero(columns); 4];
                rank = rank.wrapping_sub(V::splat(u64::MAX).and_not(multiples[0].is_zero()));
                for i in 1..e {
                    multiples[i] = times_w(multiples[i - 1], e, starts);
                }
                for i in 0..e {
                    let (row, pivot) = (multiples[i], multiples[i].lowest_bit());
                    for list in [&mut multiples[i + 1..e], &mut *columns] {
                        for vector in list {
                            *vector ^= step(*vector, pivot, row);
                        }
                    }
                }
            }
            Rank::new(rank.lanes()[0])
        })
    }
}

/// A non-zero column in every lane, if there is one.
#[inline(always)]
fn any_non_zero<V: Lanes, const W: usize>(columns: &[Pack<V, W>]) -> Pack<V, W> {
    let (mut in_each_lane, mut found) = (Pack::zeroed(), Pack::zeroed());
    for &pack in columns {
        in_each_lane = pack ^ in_each_lane.and_mask(pack.is_zero());
    }
    for lane in 0..V::COUNT {
        let candidate = in_each_lane.broadcast(lane);
        found = candidate ^ found.and_mask(candidate.is_zero());
    }
    found
}
