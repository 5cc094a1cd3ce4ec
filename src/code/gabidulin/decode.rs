//! The parent's decoder. It does the same work whatever the error, and whether or not there is one.
//!
//! An error `e` of rank `t` becomes, times `μ`, one of rank at most `δt ≤ (m−k)/2`. Write that as
//! `e_j·μ_j = Σ_l a_l·Y_l[j]`, with the `Y_l` over `F_q`. Its syndromes are `S_i = Σ_l a_l·x_l^[i]`,
//! where the *locators* are `x_l = Σ_j Y_l[j]·h_j`.

use super::ParentCode;
use crate::{
    backend::{Lanes, kernel},
    base::{
        arena::{Arena, lines},
        ct::{Mask, Rank},
        params::Params,
    },
    math::{
        field::Field,
        linalg::{Pack, Vector, combine, space},
        qpoly::{self, QPolynomial},
    },
};

/// What the decoder found. All of it is secret.
pub(crate) struct Decoded<'a, V, const W: usize> {
    /// Whether an error within the radius has the received word's syndromes.
    pub found: Mask,
    /// If so, the rank of that error after multiplying by `μ`.
    pub scaled_rank: Rank,
    /// The `a_l` and the `Y_l`, as many as the radius. Those beyond the rank add nothing.
    pub values: &'a mut [Pack<V, W>],
    pub rows: &'a [Pack<V, W>],
}

impl<V: Lanes, const W: usize> ParentCode<'_, V, W> {
    /// What the result keeps of [`Self::decode_lines`].
    pub fn decoded_lines(params: &Params) -> usize {
        Pack::<V, W>::lines(params.parent_checks()) + 3 * Pack::<V, W>::lines(params.radius() + 1)
    }

    pub fn decode_lines(params: &Params) -> usize {
        let radius = params.radius();
        let steps = QPolynomial::<V, W>::locator_lines(radius)
            .max(QPolynomial::<V, W>::roots_lines(&params.field, radius))
            .max(Self::error_values_lines(radius));
        Self::decoded_lines(params) + steps
    }

    /// Finds the error that takes `received` back to the code. `received` may leave out zeros at
    /// its end, and is overwritten.
    pub fn decode<'b>(
        &self,
        received: &mut [Pack<V, W>],
        arena: &mut Arena<'b>,
    ) -> Decoded<'b, V, W> {
        let (field, params) = (self.field(), self.params);
        let (checks, radius) = (params.parent_checks(), params.radius());

        let syndromes = self.syndromes(received, arena);
        let (locator, length) = QPolynomial::locator(field, (syndromes, checks), radius, arena);
        let (rows, dimension) = locator.roots(field, self.moore, arena);
        let values = self.error_values(rows, syndromes, radius, arena);

        // With a full set of roots, the error's syndromes and the received ones start alike and obey
        // the same recurrence, so they are equal. The recurrence is the shortest, so is the rank.
        let found = length.at_most(radius) & dimension.equals(length);
        Decoded { found, scaled_rank: length, values, rows }
    }

    /// Writes the `m` elements `e_j` of the error to `out`, which comes in zeroed.
    pub fn error_elements(&self, decoded: &Decoded<V, W>, out: &mut [Pack<V, W>], arena: Arena) {
        space::outer_product(
            &self.field(),
            self.params.radius(),
            [decoded.values, decoded.rows],
            out,
            arena,
        );
        self.field().mul(out, self.mu_inverse);
    }

    fn syndromes<'b>(
        &self,
        received: &mut [Pack<V, W>],
        arena: &mut Arena<'b>,
    ) -> &'b [Pack<V, W>] {
        let (field, checks) = (self.field(), self.params.parent_checks());
        let syndromes = Pack::vector(arena, checks);
        field.mul(received, self.mu);
        kernel!(V, {
            for i in 0..checks {
                syndromes.set_entry(i, [field.dot(received, self.moore.row(i))].entry(0));
            }
            &*syndromes
        })
    }

    fn error_values_lines(count: usize) -> usize {
        lines::<Pack<V, W>>(count * Pack::<V, W>::count(count + 1))
            + Field::<V, W>::solve_lines(count)
    }

    /// Solves the first `count` syndromes for the `a_l`, given the `Y_l`.
    fn error_values<'b>(
        &self,
        rows: &[Pack<V, W>],
        syndromes: &[Pack<V, W>],
        count: usize,
        arena: &mut Arena<'b>,
    ) -> &'b mut [Pack<V, W>] {
        let (field, stride) = (self.field(), Pack::<V, W>::count(count + 1));
        let values = Pack::vector(arena, count);
        let mut arena = arena.scope();

        let system = arena.take(count * stride);
        let locators = &mut system[..rows.len()];
        locators.copy_from_slice(rows);
        combine(self.h_multiples, locators);
        qpoly::complete_moore(field, system, stride);
        for (i, equation) in system.chunks_exact_mut(stride).enumerate() {
            equation.set_entry(count, syndromes.entry(i));
        }

        field.solve(system, count, arena);
        for (l, equation) in system.chunks_exact(stride).enumerate() {
            values.set_entry(l, equation.entry(count));
        }
        values
    }
}
