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

/// A uniform symbol of `F_q`.
pub(crate) fn symbol(q: usize, rng: &mut Rng) -> u8 {
    (rng.next_u32() as usize & (q - 1)) as u8
}

/// An independent source, for another thread.
pub(crate) fn fork(rng: &mut Rng) -> Rng {
    Rng::from_rng(rng)
}
