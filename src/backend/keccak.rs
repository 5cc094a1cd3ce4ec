//! SHAKE256 (FIPS 202) for back ends with a faster permutation than the `sha3` crate's.
//! They are all little-endian.

use core::marker::PhantomData;

use super::Shake256;
use crate::ct::{self, opaque};

const RATE: usize = 136;

/// ι's constants, from the shift register that defines them.
pub(super) const ROUND_CONSTANTS: [u64; 24] = {
    let (mut constants, mut register, mut step) = ([0; 24], 1u8, 0);
    while step < 24 * 7 {
        constants[step / 7] |= ((register & 1) as u64) << ((1 << (step % 7)) - 1);
        register = (register << 1) ^ ((register >> 7) * 0x71);
        step += 1;
    }
    constants
};

/// ρ's rotation of the word at `x + 5y`.
pub(super) const ROTATIONS: [u32; 25] = {
    let (mut rotations, mut x, mut y, mut step) = ([0; 25], 1, 0, 0);
    while step < 24 {
        rotations[x + 5 * y] = (step + 1) * (step + 2) / 2 % 64;
        (x, y) = (y, (2 * x + 3 * y) % 5);
        step += 1;
    }
    rotations
};

/// Keccak-f\[1600\].
pub(super) trait Permutation {
    fn permute(state: &mut [u64; 25]);
}

/// Repeats a block for each of the five values of a coordinate, whatever the optimiser thinks.
macro_rules! five_times {
    ($index:ident => $body:expr) => {
        { five_times!($index => $body, 0 1 2 3 4); }
    };
    ($index:ident => $body:expr, $($value:literal)*) => {
        $({
            let $index: usize = $value;
            $body;
        })*
    };
}

/// The permutation in general registers, for a caller that enables `andn` and `rorx`.
/// `opaque` keeps the words there: moving them through vector registers costs a third more.
#[inline(always)]
pub(super) fn permute_words(state: &mut [u64; 25]) {
    let (mut other, mut columns) = ([0; 25], [0; 5]);
    five_times!(y => five_times!(x => columns[x] ^= opaque(state[x + 5 * y])));
    let (mut from, mut to) = (state, &mut other);
    for constant in ROUND_CONSTANTS {
        let (mut theta, mut plane) = ([0; 5], [0; 5]);
        five_times!(x => theta[x] = opaque(columns[(x + 4) % 5] ^ columns[(x + 1) % 5].rotate_left(1)));
        columns = [0; 5];
        five_times!(y => {
            five_times!(x => {
                let source = (x + 3 * y) % 5 + 5 * x;
                plane[x] = (from[source] ^ theta[source % 5]).rotate_left(ROTATIONS[source]);
            });
            five_times!(x => {
                let iota = if x + y == 0 { constant } else { 0 };
                to[x + 5 * y] = opaque(plane[x] ^ (!plane[(x + 1) % 5] & plane[(x + 2) % 5]) ^ iota);
                columns[x] ^= to[x + 5 * y];
            });
        });
        (from, to) = (to, from);
    }
}

/// A sponge that permutes only when it needs another block.
pub(super) struct Sponge<P> {
    state: [u64; 25],
    /// The bytes of the current block that are already absorbed or read.
    used: usize,
    permutation: PhantomData<P>,
}

impl<P: Permutation> Sponge<P> {
    /// The next `wanted` bytes of the state, or as many as the block has left.
    #[inline(always)]
    fn next_bytes(&mut self, wanted: usize) -> &mut [u8] {
        if self.used == RATE {
            P::permute(&mut self.state);
            self.used = 0;
        }
        let start = self.used;
        self.used = RATE.min(start + wanted);
        &mut bytemuck::bytes_of_mut(&mut self.state)[start..self.used]
    }
}

impl<P: Permutation> Shake256 for Sponge<P> {
    fn of(parts: &[&[u8]]) -> Self {
        let mut sponge = Self { state: [0; 25], used: 0, permutation: PhantomData };
        for mut part in parts.iter().copied() {
            while !part.is_empty() {
                let block = sponge.next_bytes(part.len());
                block.iter_mut().zip(part).for_each(|(state, byte)| *state ^= byte);
                part = &part[block.len()..];
            }
        }
        sponge.next_bytes(1)[0] ^= 0x1f;
        sponge.state[RATE / 8 - 1] ^= 1 << 63;
        sponge.used = RATE;
        sponge
    }

    fn read(&mut self, mut out: &mut [u8]) {
        while !out.is_empty() {
            let block = self.next_bytes(out.len());
            let (now, later) = out.split_at_mut(block.len());
            now.copy_from_slice(block);
            out = later;
        }
    }
}

impl<P> Drop for Sponge<P> {
    fn drop(&mut self) {
        ct::wipe(&mut self.state);
    }
}
