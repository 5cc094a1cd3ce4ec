//! Seeded randomness, so that every run can be repeated.

use rand_core::{Rng as _, SeedableRng};

/// The random source of every function here.
pub type Rng = rand_chacha::ChaCha8Rng;

/// The random source for a seed.
pub fn seeded(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

/// One of a seed's independent substreams. With one for each trial, threads change no result.
pub(crate) fn substream(seed: u64, index: usize) -> Rng {
    let mut rng = seeded(seed);
    rng.set_stream(index as u64 + 1);
    rng
}

/// A symbol of `F_q`, within `2^−24` of uniform.
#[inline]
pub(crate) fn symbol(q: usize, rng: &mut Rng) -> u8 {
    let (drawn, q) = (rng.next_u32(), q as u32);
    (if q.is_power_of_two() { drawn & (q - 1) } else { drawn % q }) as u8
}

/// An independent source, for another thread.
pub(crate) fn fork(rng: &mut Rng) -> Rng {
    Rng::from_rng(rng)
}
