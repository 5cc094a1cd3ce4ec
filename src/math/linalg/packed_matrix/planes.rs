//! The masks that a vector puts on a row.

use super::PackedMatrix;
use crate::{
    backend::{Lanes, kernel},
    base::bits::SYMBOL_STARTS,
};

impl PackedMatrix<'_> {
    /// Fills `planes` with the `E` planes, register by register, once for each offset of a row.
    pub(super) fn cut_planes<V: Lanes, const E: usize>(
        &self,
        vector: &[u8],
        position: usize,
        planes: &mut [[V; E]],
    ) {
        let (period, registers, stride) =
            (self.period(), self.registers(size_of::<V>()), self.stride);
        // A bit of a plane depends on its whole symbol, which may start `E − 1` bits before it.
        let (vector, shift) = (&vector[(position + 1 - E) / 8..], (position + 1 - E) % 8);
        kernel!(V, {
            let (mut places, mut previous) = (symbol_places::<V, E>(), [V::zeroed(); E]);
            for register in 0..registers {
                let bytes = &vector[register * size_of::<V>()..][..size_of::<V>() + 8];
                let own = symbol_planes([V::load(bytes), V::load(&bytes[8..])], shift, places);
                let (mut below, mut offset) = (own, V::zeroed());
                for bit in 0..E {
                    below[bit] = own[bit].shift_in(previous[bit]).shr(1);
                }
                for phase in 0..period {
                    let shifted = &mut planes[phase * registers + register];
                    let carried = V::splat(63) ^ offset;
                    for bit in 0..E {
                        shifted[bit] = own[bit].shl_each(offset) | below[bit].shr_each(carried);
                    }
                    offset =
                        offset.wrapping_sub(V::splat(stride.wrapping_neg() as u64)) & V::splat(7);
                }
                let old = places;
                for (b, place) in places.iter_mut().enumerate() {
                    *place = old[(b + (E - 1) * 64 * V::COUNT) % E];
                }
                previous = own;
            }
        });
    }
}

/// For each `b`, bit `b` of every symbol of the first register.
#[inline(always)]
fn symbol_places<V: Lanes, const E: usize>() -> [V; E] {
    let mut places = [V::zeroed(); E];
    for (b, place) in places.iter_mut().enumerate() {
        for (index, lane) in place.lanes_mut().iter_mut().enumerate() {
            *lane = SYMBOL_STARTS[E - 1][0] << ((b + (E - 1) * 64 * index) % E);
        }
    }
    places
}

/// For each symbol `x` of a register, bit `b` of plane `u` is bit `u` of `w^b·x`.
///
/// The register starts `shift + E − 1` bits into `low`, and `high` has the limbs after those of `low`.
#[inline(always)]
fn symbol_planes<V: Lanes, const E: usize>(
    [low, high]: [V; 2],
    shift: usize,
    places: [V; E],
) -> [V; E] {
    let (low, high) = (low.shr(shift) | high.shl(64 - shift), high.shr(shift));
    let mut planes = [V::zeroed(); E];
    // Horner's rule, in which a product by `w` moves each plane up, with `w^E = w + 1`.
    for b in (0..E).rev() {
        let old = planes;
        for (u, plane) in planes.iter_mut().enumerate() {
            let times_w = if u == 1 { old[0] ^ old[E - 1] } else { old[(u + E - 1) % E] };
            // This moves bit `u` of each symbol to the place of bit `b`.
            let by = E - 1 + u - b;
            *plane = times_w ^ (low.shr(by) | high.shl(64 - by)) & places[b];
        }
    }
    planes
}
