//! The blocks of `P`. Row `a` of block `(i, j)` is `φ(B*_a·X[i][j])`, and there are two ways to it.
//!
//! Both work in steps. A step gives a *run* for each of a few registers: that register's rows of the
//! `k` blocks in turn.

use crate::{
    backend::Lanes,
    base::{
        arena::{Arena, lines},
        params::Params,
    },
    code::{basis::Basis, gabidulin::ParentCode},
    math::{
        field::{Field, Matrix},
        linalg::{Columns, LinearMap, Pack, PreparedVectors, Vector, space},
    },
};

/// Which rows of `P` the steps give.
#[derive(Clone, Copy)]
pub(super) struct Order {
    pub steps: usize,
    pub rows_per_step: usize,
    /// Row `n` of step `s` is row `s·step_stride + n·row_stride`.
    pub step_stride: usize,
    pub row_stride: usize,
}

pub(super) enum Blocks<'a, V: Lanes, const W: usize> {
    /// A step is one `i`: it multiplies in `L`, and applies `φ`.
    ByProducts { x: Matrix<'a, V, W>, dual: &'a [Pack<V, W>], phi: LinearMap<'a, V, W> },
    /// A step is one `a`: it makes the matrix of `X ↦ φ(B*_a·X)`, and applies it to all of `X`.
    ///
    /// `x` has coordinates in `B*`, so that matrix is made of the `φ(B*_a·B*_s)`. These are
    /// symmetric, and `constants` has them for each pack of `a`, from the first `s` of that pack on.
    ByMatrices { x: PreparedVectors<'a, V, W>, constants: &'a [Pack<V, W>] },
}

impl<'a, V: Lanes, const W: usize> Blocks<'a, V, W> {
    /// Whether `X` is large enough to repay a matrix for each `a`. Without vector registers, a
    /// product costs far more, and a matrix nothing.
    fn uses_matrices(params: &Params) -> bool {
        let checks = params.parent_checks();
        V::COUNT == 1 || checks >= V::COUNT && checks * params.k() >= 200
    }

    pub fn order(params: &Params) -> Order {
        let (m, checks) = (params.m(), params.parent_checks());
        if Self::uses_matrices(params) {
            Order { steps: m, rows_per_step: checks, step_stride: 1, row_stride: m }
        } else {
            Order { steps: checks, rows_per_step: m, step_stride: m, row_stride: 1 }
        }
    }

    /// The packs that a step may write: its runs, and a few after them.
    pub fn step_packs(params: &Params) -> usize {
        let registers = Pack::<V, W>::count(Self::order(params).rows_per_step);
        PreparedVectors::<V, W>::packs(registers * params.k())
    }

    /// Where the constants of a pack of `a` start.
    #[inline(always)]
    fn constants_before(m: usize, pack: usize) -> usize {
        pack * m - V::COUNT * pack * pack.saturating_sub(1) / 2
    }

    fn constant_packs(m: usize) -> usize {
        Self::constants_before(m, Pack::<V, W>::count(m))
    }

    /// The bound for [`Self::new`] and [`Self::step`], if the caller takes `between` between them.
    pub fn lines(params: &Params, between: usize) -> usize {
        let (m, degree) = (params.m(), params.field.degree());
        let factors = ParentCode::<V, W>::systematic_lines(params)
            + Basis::<V, W>::dual_lines(&params.field)
            + LinearMap::<V, W>::lines(degree);
        if !Self::uses_matrices(params) {
            return factors + between;
        }
        let step = Pack::<V, W>::lines(m)
            + Pack::<V, W>::lines(degree)
            + space::multiples_lines::<V, W>(m).max(LinearMap::<V, W>::lines(degree));
        lines::<Pack<V, W>>(Self::step_packs(params))
            + lines::<Pack<V, W>>(Self::constant_packs(m))
            + factors.max(between + step)
    }

    pub fn new(
        params: &Params,
        (basis, parent): (&Basis<V, W>, &ParentCode<V, W>),
        arena: &mut Arena<'a>,
    ) -> Self {
        if !Self::uses_matrices(params) {
            let (x, dual, phi) = factors(params, basis, parent, arena);
            return Self::ByProducts { x, dual, phi };
        }
        let (m, k) = (params.m(), params.k());
        let entries = arena.take::<Pack<V, W>>(Self::step_packs(params));
        let constants = arena.take::<Pack<V, W>>(Self::constant_packs(m));
        let (x, dual, phi) = factors(params, basis, parent, &mut arena.scope());

        for i in 0..m - k {
            let (row, run) = (x.row(i), &mut entries[i / V::COUNT * k..][..k]);
            for (j, pack) in (m - k..).zip(run) {
                core::slice::from_mut(pack).set_entry(i % V::COUNT, row.entry(j));
            }
        }
        phi.apply(entries);

        for (pack, left) in dual.iter().enumerate() {
            let (first, out) = (pack * V::COUNT, &mut constants[Self::constants_before(m, pack)..]);
            Field::new(&params.field).times_entries(left, (dual, first), &mut out[..m - first]);
        }
        phi.apply(constants);
        Self::ByMatrices { x: PreparedVectors::new(entries), constants }
    }

    /// Writes the runs of a step to the start of `runs`.
    pub fn step(&self, params: &Params, step: usize, runs: &mut [Pack<V, W>], mut arena: Arena) {
        let (m, k, degree) = (params.m(), params.k(), params.field.degree());
        match self {
            Self::ByProducts { x, dual, phi } => {
                let runs = &mut runs[..dual.len() * k];
                for (left, run) in dual.iter().zip(runs.chunks_exact_mut(k)) {
                    Field::new(&params.field).times_entries(left, (x.row(step), m - k), run);
                }
                phi.apply(runs);
            }
            Self::ByMatrices { x, constants } => {
                let (row, images) = (Pack::vector(&mut arena, m), Pack::vector(&mut arena, degree));
                let own = step / V::COUNT;
                let of_pack = |pack: usize| &constants[Self::constants_before(m, pack)..];
                for (pack, entries) in row[..own].iter_mut().enumerate() {
                    *entries = of_pack(pack)[step - pack * V::COUNT];
                }
                for (s, pack) in (own * V::COUNT..m).zip(of_pack(own)) {
                    row.set_entry(s, core::slice::from_ref(pack).entry(step % V::COUNT));
                }
                space::multiples(&Columns(&params.field), row, m, images, arena.scope());
                LinearMap::new(images, degree, &mut arena).apply_prepared(x, runs);
            }
        }
    }
}

/// `X`, `B*` and `φ`.
fn factors<'a, V: Lanes, const W: usize>(
    params: &Params,
    basis: &Basis<V, W>,
    parent: &ParentCode<V, W>,
    arena: &mut Arena<'a>,
) -> (Matrix<'a, V, W>, &'a [Pack<V, W>], LinearMap<'a, V, W>) {
    let (x, dual) = (parent.systematic(arena), basis.dual(arena));
    (x, dual.elements, LinearMap::new(dual.phi, params.field.degree(), arena))
}
