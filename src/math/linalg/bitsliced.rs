//! Gaussian elimination over `F_q` itself, on at most 64 elements of `L`.
//!
//! It is [`Echelon`](super::Echelon)'s method on `m` rows in place of `e·m`. A row is *bitsliced*:
//! limb `b` holds bit `b` of each of its `m` symbols.
//!
//! Any coordinates over `F_q` will do, and these need no table. Each of the top `m` coefficients of
//! `z` is bit 0 of an `F_q`-linear form in `z`, and those forms are independent, as the powers of `x`
//! are. Bit `b > 0` of a symbol `s` is bit 0 of `w^(e−b)·s`, so it is that coefficient of `ω^(e−b)·z`.

use bytemuck::{Pod, Zeroable};

use super::{Pack, Space, Vector};
use crate::{
    backend::{Lanes, kernel},
    base::{
        arena::{Arena, lines},
        ct::{Mask, Rank},
        params::built::has_symbol_bits,
    },
};

/// Bitsliced rows, one in each lane. Limbs from `e` on are zero.
type Rows<V> = Pack<V, 4>;

/// A row's part in the elimination: a vector gains `addend` times its own symbol in the pivot column.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Step {
    /// One bit; none if the row depends on earlier ones.
    pivot: u64,
    addend: [u64; 4],
}

impl Step {
    #[inline(always)]
    pub fn is_dependent(&self) -> Mask {
        Mask::is_zero(self.pivot)
    }
}

pub(super) fn eliminate_lines<V: Lanes, const W: usize>(count: usize) -> usize {
    Pack::<V, W>::lines(count) + lines::<Rows<V>>(Pack::<V, W>::count(count))
}

/// Fills `steps`, one for each of `elements`, of which the first `known` are already there.
pub(super) fn eliminate<V: Lanes, const W: usize>(
    space: &dyn Space<V, W>,
    elements: &[Pack<V, W>],
    (steps, known): (&mut [Step], usize),
    mut arena: Arena,
) {
    let (first, packs) = (known / V::COUNT, Pack::<V, W>::count(steps.len()));
    let (copy, rows) = (arena.take(packs - first), arena.take(packs));
    copy.copy_from_slice(&elements[first..packs]);
    slice(space, copy, &mut rows[first..]);
    match space.spec().e() {
        2 if const { has_symbol_bits(2) } => make_steps::<V, 2>(steps, known, rows),
        3 if const { has_symbol_bits(3) } => make_steps::<V, 3>(steps, known, rows),
        4 if const { has_symbol_bits(4) } => make_steps::<V, 4>(steps, known, rows),
        _ => unreachable!("the build has the code for each of its sets"),
    }
}

/// Replaces each element of the rows' span by its coordinates, as packed symbols.
pub(super) fn solve<V: Lanes, const W: usize>(
    space: &dyn Space<V, W>,
    steps: &[Step],
    elements: &mut [Pack<V, W>],
) {
    let e = space.spec().e();
    for pack in elements {
        let mut rows = [Rows::zeroed()];
        slice(space, core::slice::from_mut(pack), &mut rows);
        match e {
            2 if const { has_symbol_bits(2) } => run_steps::<V, 2>(steps, &mut rows),
            3 if const { has_symbol_bits(3) } => run_steps::<V, 3>(steps, &mut rows),
            4 if const { has_symbol_bits(4) } => run_steps::<V, 4>(steps, &mut rows),
            _ => unreachable!("the build has the code for each of its sets"),
        }
        *pack = read_pivots(steps, e, &rows[0]);
    }
}

/// As [`Echelon::relations`](super::Echelon::relations), with each relation as packed symbols.
pub(super) fn relations<V: Lanes, const W: usize>(
    steps: &[Step],
    e: usize,
    relations: &mut [Pack<V, W>],
) -> Rank {
    kernel!(V, {
        let mut found = V::zeroed();
        for (index, relation) in relations.iter_mut().enumerate() {
            let slots = V::ramp(index * V::COUNT, 1);
            let (mut sums, mut own, mut own_bit) = (Rows::zeroed(), Pack::zeroed(), Pack::one());
            found = V::zeroed();
            for step in steps {
                let dependent = V::splat(step.pivot).is_zero();
                let here = dependent & (slots ^ found).is_zero();
                sums ^= Rows::splat(&step.addend).and_mask(here);
                own ^= own_bit.and_mask(here);
                (own_bit, found) = (own_bit.shl(e), found.wrapping_sub(dependent));
            }
            *relation = own ^ read_pivots(steps, e, &sums);
        }
        Rank::new(found.lanes()[0])
    })
}

/// Turns `elements` into rows, and overwrites them.
fn slice<V: Lanes, const W: usize>(
    space: &dyn Space<V, W>,
    elements: &mut [Pack<V, W>],
    rows: &mut [Rows<V>],
) {
    let (e, lowest) = (space.spec().e(), space.spec().degree() - space.spec().m());
    kernel!(V, {
        for power in 0..e {
            if power > 0 {
                space.times_w(elements);
            }
            let bit = if power == 0 { 0 } else { e - power };
            for (row, Pack(limbs)) in rows.iter_mut().zip(&*elements) {
                let above = limbs.get(lowest / 64 + 1).map_or(V::zeroed(), |limb| *limb);
                row.0[bit] = limbs[lowest / 64].shr(lowest % 64) | above.shl(64 - lowest % 64);
            }
        }
    });
}

fn make_steps<V: Lanes, const E: usize>(steps: &mut [Step], known: usize, rows: &mut [Rows<V>]) {
    run_steps::<V, E>(&steps[..known], &mut rows[known / V::COUNT..]);
    kernel!(V, {
        let mut used = V::splat(steps[..known].iter().fold(0, |used, step| used | step.pivot));
        for (i, step) in steps.iter_mut().enumerate().skip(known) {
            let mut row = rows.splat(i);
            let mut unused = V::zeroed();
            for bit in 0..E {
                unused = unused | row.0[bit];
            }
            unused = unused.and_not(used);
            let pivot = unused & V::zeroed().wrapping_sub(unused);
            used = used | pivot;

            let inverse = inverse::<V, E>(clear_bits::<V, E>(&row, pivot));
            // A vector's symbol in the pivot column then becomes its coordinate for this row.
            row.0[0] = row.0[0] ^ pivot;
            let addend = product::<V, E>(inverse, row);
            run_step::<V, E>(pivot, addend, &mut rows[(i + 1) / V::COUNT..]);
            *step = Step { pivot: pivot.lanes()[0], addend: [addend].entry(0) };
        }
    });
}

fn run_steps<V: Lanes, const E: usize>(steps: &[Step], rows: &mut [Rows<V>]) {
    kernel!(V, {
        for step in steps {
            run_step::<V, E>(V::splat(step.pivot), Rows::splat(&step.addend), rows);
        }
    });
}

#[inline(always)]
fn run_step<V: Lanes, const E: usize>(pivot: V, addend: Rows<V>, rows: &mut [Rows<V>]) {
    for row in rows {
        let sum = product::<V, E>(clear_bits::<V, E>(row, pivot), addend);
        for bit in 0..E {
            row.0[bit] = row.0[bit] ^ sum.0[bit];
        }
    }
}

/// The symbol in the column `pivot`, as a mask for each of its bits that is clear.
#[inline(always)]
fn clear_bits<V: Lanes, const E: usize>(rows: &Rows<V>, pivot: V) -> [V; E] {
    let mut masks = [V::zeroed(); E];
    for (mask, limb) in masks.iter_mut().zip(rows.0) {
        *mask = (limb & pivot).is_zero();
    }
    masks
}

/// A symbol, given by its [`clear_bits`], times `vector`.
#[inline(always)]
fn product<V: Lanes, const E: usize>(symbol: [V; E], mut vector: Rows<V>) -> Rows<V> {
    let mut sum = Rows::zeroed();
    for is_clear in symbol {
        for bit in 0..E {
            sum.0[bit] = sum.0[bit] ^ vector.0[bit].and_not(is_clear);
        }
        // Times `w`, with `w^e = w + 1`.
        let Pack(old) = vector;
        vector.0[1..E].copy_from_slice(&old[..E - 1]);
        (vector.0[0], vector.0[1]) = (old[E - 1], old[0] ^ old[E - 1]);
    }
    sum
}

/// A symbol's inverse, with both given by their [`clear_bits`]. Each bit keeps half of a table.
#[inline(always)]
fn inverse<V: Lanes, const E: usize>(mut symbol: [V; E]) -> [V; E] {
    let mut table = V::splat(const { inverses(E) });
    for bit in (0..E).rev() {
        table = (table & symbol[bit]) | table.shr(4 << bit).and_not(symbol[bit]);
    }
    for (bit, is_clear) in symbol.iter_mut().enumerate() {
        *is_clear = (table & V::splat(1 << bit)).is_zero();
    }
    symbol
}

/// Nibble `s` is `s⁻¹`. Zero gives 1, which leaves a dependent row as it is.
const fn inverses(e: usize) -> u64 {
    let (modulus, mut table, mut power, mut inverse) = (1 << e | 3, 1, 1u64, 1);
    loop {
        table |= inverse << (4 * power);
        power = (power << 1) ^ ((power >> (e - 1)) * modulus);
        inverse = (inverse ^ ((inverse & 1) * modulus)) >> 1;
        if power == 1 {
            return table;
        }
    }
}

/// Moves the symbol in row `i`'s pivot column to place `i` of a packed column.
fn read_pivots<V: Lanes, const W: usize>(steps: &[Step], e: usize, rows: &Rows<V>) -> Pack<V, W> {
    kernel!(V, {
        let mut packed = Pack::<V, W>::zeroed();
        for step in steps.iter().rev() {
            packed = packed.shl(e);
            for (bit, is_clear) in clear_bits::<V, 4>(rows, V::splat(step.pivot)).iter().enumerate()
            {
                packed.0[0] = packed.0[0] | V::splat(1 << bit).and_not(*is_clear);
            }
        }
        packed
    })
}
