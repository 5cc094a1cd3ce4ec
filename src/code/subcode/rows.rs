//! A batch of rows of `P`, one in each lane of [`BATCH`] registers, on their way into the public key.

use crate::{
    backend::{BATCH, Lanes, kernel},
    base::{
        arena::{Arena, lines},
        bits,
        params::Params,
    },
    math::linalg::Pack,
};

/// Which rows of the key the lanes of a register are.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub first: usize,
    pub stride: usize,
    pub count: usize,
}

/// A row is its *lead*, the first `c` symbols, and then the `k'` symbols that go into the key. It
/// is placed so that those start on a limb.
pub(super) struct Rows<'a, V> {
    lead_bits: usize,
    key_bits: usize,
    limbs: &'a mut [[V; BATCH]],
}

impl<'a, V: Lanes> Rows<'a, V> {
    fn count(params: &Params) -> usize {
        (params.c() * params.e()).div_ceil(64) + (params.k_prime() * params.e()).div_ceil(64)
    }

    pub fn lines(params: &Params) -> usize {
        lines::<[V; BATCH]>(Self::count(params))
    }

    pub fn new(params: &Params, arena: &mut Arena<'a>) -> Self {
        let (lead_bits, key_bits) = (params.c() * params.e(), params.k_prime() * params.e());
        Self { lead_bits, key_bits, limbs: arena.take(Self::count(params)) }
    }

    /// The bits of the first limb that come before the lead.
    #[inline(always)]
    fn gap(&self) -> usize {
        self.lead_bits.wrapping_neg() % 64
    }

    /// Fills the rows. Each register joins the entries, of `width` bits, of a run of `run` packs.
    /// Registers for which `blocks` has no run repeat the last one.
    pub fn concatenate<const W: usize>(&mut self, blocks: &[Pack<V, W>], run: usize, width: usize) {
        let (mut offset, mut limbs) = (self.gap(), self.limbs.iter_mut());
        kernel!(V, {
            let mut runs = [&blocks[..run]; BATCH];
            for (register, blocks_of_register) in runs.iter_mut().enumerate() {
                *blocks_of_register = &blocks[(register * run).min(blocks.len() - run)..][..run];
            }
            let mut pending = [V::zeroed(); BATCH];
            for j in 0..run {
                for limb in 0..W {
                    for (pending, run) in pending.iter_mut().zip(runs) {
                        *pending = *pending | run[j].0[limb].shl(offset);
                    }
                    let end = offset + if limb + 1 < W { 64 } else { width - 64 * limb };
                    if end >= 64 {
                        *limbs.next().expect("the rows have room") = pending;
                        for (pending, run) in pending.iter_mut().zip(runs) {
                            *pending = run[j].0[limb].shr(64 - offset);
                        }
                    }
                    offset = end % 64;
                }
            }
            if let Some(limb) = limbs.next() {
                *limb = pending;
            }
        });
    }

    /// The 64 bits of each row from bit `64·index` of its lead on.
    #[inline(always)]
    pub fn lead(&self, index: usize) -> [V; BATCH] {
        let (mut lead, gap) = (self.limbs[index], self.gap());
        for (limb, above) in lead.iter_mut().zip(self.limbs[index + 1]) {
            *limb = limb.shr(gap) | above.shl(64 - gap);
        }
        lead
    }

    /// The limbs that go into the key.
    #[inline(always)]
    pub fn key_limbs(&mut self) -> &mut [[V; BATCH]] {
        &mut self.limbs[self.lead_bits.div_ceil(64)..][..self.key_bits.div_ceil(64)]
    }

    /// Adds the rows of one register to the key, without their leads.
    pub fn add_to_key(&self, register: usize, place: Place, key: &mut [u8]) {
        let (width, limbs) = (self.key_bits, &self.limbs[self.lead_bits.div_ceil(64)..]);
        kernel!(V, {
            let (register, first, stride) =
                (register % BATCH, place.first * width, place.stride * width);
            let offsets = V::ramp(first, stride) & V::splat(7);
            let (carried, mut below) = (V::splat(64).wrapping_sub(offsets), V::zeroed());
            let mut limbs = limbs.iter();
            for index in 0..(width + 7).div_ceil(64 * V::COUNT) {
                let mut square = [V::zeroed(); 8];
                for shifted in &mut square[..V::COUNT] {
                    let limb = limbs.next().map_or(V::zeroed(), |limbs| limbs[register]);
                    (*shifted, below) = (limb.shl_each(offsets) | below.shr_each(carried), limb);
                }
                V::transpose_lanes(&mut square);
                for (lane, &limbs) in square[..V::COUNT].iter().enumerate() {
                    if lane < place.count {
                        let start = (first + lane * stride) / 8 + index * size_of::<V>();
                        add_register(limbs, key, start);
                    }
                }
            }
        });
    }
}

/// Adds a register to the key's bytes from `start` on. What lies beyond the key's end is zero.
#[inline(always)]
fn add_register<V: Lanes>(register: V, key: &mut [u8], start: usize) {
    #[cold]
    fn add_near_end<V: Lanes>(register: V, key: &mut [u8], start: usize) {
        let mut bytes = [0; 64];
        register.store(&mut bytes);
        bits::add(key.get_mut(start..).unwrap_or_default(), &bytes);
    }

    match key.get_mut(start..start + size_of::<V>()) {
        Some(bytes) => (V::load(bytes) ^ register).store(bytes),
        None => add_near_end(register, key, start),
    }
}
