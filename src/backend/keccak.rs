//! SHAKE256 (FIPS 202) for back ends with a faster permutation than the `sha3` crate's.
//! They are all little-endian.

use core::marker::PhantomData;

use super::Shake256;
use crate::base::ct;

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

/// ρ's rotation of the lane at `x + 5y`.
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
pub(crate) trait Permutation {
    fn permute(state: &mut [u64; 25]);
}

/// A sponge that permutes only when it needs another block.
pub(crate) struct Sponge<P> {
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
