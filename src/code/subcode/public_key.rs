//! The public key `T`, with no large elimination.
//!
//! In the basis `B`, the parent's systematic checks are `[I | P]`, where each entry of `X` has become
//! an `m × m` block of `P`. Clearing the first `c` columns of `P` with the rows `[I_c | R]` leaves the
//! top of `T`, and `R` is the rest. Rows are built several at a time, one in each lane.

use super::RandomChecks;
use crate::{
    backend::{Lanes, kernel},
    base::{
        arena::{Arena, lines},
        bits::{self, Writer},
        params::Params,
    },
    code::{
        basis::{Basis, DualBasis},
        gabidulin::ParentCode,
    },
    math::{
        field::Field,
        linalg::{LinearMap, Pack},
    },
};

/// How a row of `P` lies in limbs: placed so that its part in `T` starts on a limb.
#[derive(Clone, Copy)]
struct RowShape {
    /// The bits of the first `c` symbols, and the limbs that end with them.
    lead_bits: usize,
    lead_limbs: usize,
    /// The bits of the other `k'` symbols, and their limbs.
    key_bits: usize,
    key_limbs: usize,
}

/// Limbs that are cleared at once, in registers.
const GROUP: usize = 9;

impl RowShape {
    fn of(params: &Params) -> Self {
        let (lead_bits, key_bits) = (params.c() * params.e(), params.k_prime() * params.e());
        Self {
            lead_bits,
            lead_limbs: lead_bits.div_ceil(64),
            key_bits,
            key_limbs: key_bits.div_ceil(64),
        }
    }

    fn groups(self) -> usize {
        self.key_limbs.div_ceil(GROUP)
    }

    /// With one to spare, since packing always writes the limb after the current one.
    fn limbs(self) -> usize {
        self.lead_limbs + self.groups() * GROUP + 1
    }
}

pub(crate) fn write_public_key_lines<V: Lanes, const W: usize>(params: &Params) -> usize {
    let row = RowShape::of(params);
    ParentCode::<V, W>::systematic_lines(params)
        + Basis::<V, W>::dual_lines(&params.field)
        + lines::<[u64; GROUP]>(row.lead_bits * row.groups())
        + LinearMap::<V, W>::lines(params.field.degree())
        + lines::<Pack<V, W>>(params.k() * Pack::<V, W>::count(params.m()))
        + lines::<V>(row.limbs())
        + lines::<V>(row.lead_bits)
}

pub(crate) fn write_public_key<V: Lanes, const W: usize>(
    params: &Params,
    (basis, parent, checks): (&Basis<V, W>, &ParentCode<V, W>, &RandomChecks),
    public_key: &mut [u8],
    mut arena: Arena,
) {
    let (field, shape) = (Field::<V, W>::new(&params.field), RowShape::of(params));
    let systematic = parent.systematic(&mut arena);
    let DualBasis { elements: dual, phi } = basis.dual(&mut arena);
    let check_multiples = check_multiples(checks, shape, &mut arena);

    let phi = LinearMap::new(phi, params.field.degree(), &mut arena);

    let blocks = arena.take::<Pack<V, W>>(dual.len() * params.k());
    let (rows, masks) = (arena.take::<V>(shape.limbs()), arena.take::<V>(shape.lead_bits));
    let mut writer = Writer::new(public_key);
    for i in 0..params.parent_checks() {
        field.all_products(dual, systematic.row(i), params.parent_checks()..params.m(), blocks);
        phi.apply(blocks);
        for (first, blocks) in (0..params.m()).step_by(V::COUNT).zip(blocks.chunks(params.k())) {
            concatenate(blocks, params.field.degree(), shape, rows);
            clear_lead(rows, shape, check_multiples, masks);
            let count = V::COUNT.min(params.m() - first);
            write_rows(&rows[shape.lead_limbs..], count, shape, &mut writer);
        }
    }
    for row in 0..params.c() {
        writer.append(checks.0.bytes, row * checks.0.stride, shape.key_bits);
    }
    writer.finish();
}

/// `w^i` times row `s` of `R`, for each `s·e + i` in turn, and one group of limbs after another.
#[inline(never)]
fn check_multiples<'a>(
    checks: &RandomChecks,
    shape: RowShape,
    arena: &mut Arena<'a>,
) -> &'a [[u64; GROUP]] {
    let (matrix, e) = (checks.0, checks.0.e);
    let multiples = arena.take::<[u64; GROUP]>(shape.lead_bits * shape.groups());
    let symbol_starts = ((1u128 << 72) - 1) / ((1 << e) - 1);
    for limb in 0..shape.key_limbs {
        // A window that starts on a symbol, and holds all those that touch this limb.
        let (symbol_start, skip) = (64 * limb / e * e, 64 * limb % e);
        for s in 0..matrix.rows {
            let at = |offset: usize| {
                let position = (symbol_start + offset).min(shape.key_bits);
                let value = bits::read(matrix.bytes, s * matrix.stride + position);
                u128::from(value & bits::low_bits(shape.key_bits - position))
            };
            let mut window = at(0) | (at(64) & 0xff) << 64;
            for i in 0..e {
                multiples[limb / GROUP * shape.lead_bits + s * e + i][limb % GROUP] =
                    (window >> skip) as u64;
                let carries = window >> (e - 1) & symbol_starts;
                window = (window ^ carries << (e - 1) ^ carries) << 1 ^ carries;
            }
        }
    }
    multiples
}

/// Joins the blocks' rows, of `width` bits each, into rows of `P`.
fn concatenate<V: Lanes, const W: usize>(
    blocks: &[Pack<V, W>],
    width: usize,
    shape: RowShape,
    rows: &mut [V],
) {
    kernel!(V, {
        let mut offset = 64 * shape.lead_limbs - shape.lead_bits;
        let (mut limbs, mut pending) = (rows.iter_mut(), V::zeroed());
        for block in blocks {
            for (index, &limb) in block.0.iter().enumerate() {
                pending = pending | limb.shl(offset);
                let end = offset + if index + 1 < W { 64 } else { width - 64 * index };
                if end >= 64 {
                    *limbs.next().expect("the row has room") = pending;
                    pending = limb.shr(64 - offset);
                }
                offset = end % 64;
            }
        }
        *limbs.next().expect("the row has a limb to spare") = pending;
    });
}

/// Adds to the rest of each row the multiples of `R` that its first `c` symbols select.
#[inline(never)]
fn clear_lead<V: Lanes>(
    rows: &mut [V],
    shape: RowShape,
    multiples: &[[u64; GROUP]],
    masks: &mut [V],
) {
    kernel!(V, {
        let (lead, rest) = rows.split_at_mut(shape.lead_limbs);
        for (position, mask) in (64 * shape.lead_limbs - shape.lead_bits..).zip(&mut *masks) {
            *mask = (lead[position / 64] & V::splat(1 << (position % 64))).is_zero();
        }
        let groups = rest.as_chunks_mut::<GROUP>().0.iter_mut();
        for (group, multiples) in groups.zip(multiples.chunks_exact(shape.lead_bits)) {
            let mut limbs = *group;
            for (multiple, &mask) in multiples.iter().zip(&*masks) {
                for i in 0..GROUP {
                    limbs[i] = limbs[i] ^ V::splat(multiple[i]).and_not(mask);
                }
            }
            *group = limbs;
        }
    });
}

#[inline(never)]
fn write_rows<V: Lanes>(rows: &[V], count: usize, shape: RowShape, writer: &mut Writer) {
    kernel!(V, {
        let (last, whole) = (&rows[shape.key_limbs - 1], &rows[..shape.key_limbs - 1]);
        let mut local = core::mem::replace(writer, Writer::new(&mut []));
        for lane in (0..count).map(|lane| lane % V::COUNT) {
            local.push_whole_limbs(whole.iter().map(|limb| limb.lanes()[lane]));
            local.push(last.lanes()[lane], shape.key_bits - 64 * whole.len());
        }
        *writer = local;
    });
}
