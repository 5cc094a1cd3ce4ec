//! Every operation, on byte strings. The Rust and the C interface are both thin covers over this.
//!
//! Each function checks its lengths first, writes its outputs only if it succeeds, and wipes its
//! working memory. Allocation can fail but never aborts, and the KEM's named sets need none to
//! encapsulate or decapsulate.

mod budget;
mod engine;
mod keys;
#[cfg(test)]
mod tests;

use crate::{
    backend::Backend,
    base::{
        ct,
        error::{Error, Result, check_length},
        params::{Params, SEED_BYTES, SHARED_SECRET_BYTES},
    },
    code::stabilizer,
    math::hash::domain,
};
pub(crate) use budget::Budget;
use engine::{PublicJob, SecretJob};
pub use keys::{PreparedPublic, PreparedSecret, PublicRef, SecretRef};

/// The scheme that a key belongs to. One seed gives each scheme a different key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SchemeId {
    /// The KEM.
    Kem,
    /// LGS-McEliece.
    McEliece,
    /// Bare LGS-Niederreiter.
    Niederreiter,
}

impl SchemeId {
    pub(crate) fn key_domain(self) -> u8 {
        match self {
            Self::Kem => domain::KEM_KEY,
            Self::McEliece => domain::MCELIECE_KEY,
            Self::Niederreiter => domain::NIEDERREITER_KEY,
        }
    }
}

/// How many seeds checked key generation tries.
const ATTEMPTS: usize = 256;

/// Derives the public key of a seed.
pub fn public_key(
    backend: Backend,
    params: &Params,
    scheme: SchemeId,
    seed: &[u8; SEED_BYTES],
    public_key: &mut [u8],
) -> Result<()> {
    check_length(public_key, params.public_key_bytes())?;
    SecretRef::seed(backend, params, scheme, seed).run(SecretJob::PublicKey { public_key })
}

/// Derives the public key of a seed, and zeroes it again unless it passes the stabilizer filter.
pub fn checked_public_key(
    backend: Backend,
    params: &Params,
    scheme: SchemeId,
    seed: &[u8; SEED_BYTES],
    pk: &mut [u8],
) -> Result<()> {
    public_key(backend, params, scheme, seed, pk)?;
    // The filter sees only the public key: it is either published, or discarded with its seed.
    let verdict = stabilizer::is_trivial_vartime(params, pk);
    verdict
        .and_then(|passes| passes.then_some(()).ok_or(Error::Stabilizer))
        .inspect_err(|_| pk.fill(0))
}

/// Asks `draw` for seeds until one passes the stabilizer filter. A failure zeroes both outputs.
pub fn checked_keypair(
    backend: Backend,
    params: &Params,
    scheme: SchemeId,
    draw: &mut dyn FnMut(&mut [u8; SEED_BYTES]) -> Result<()>,
    seed: &mut [u8; SEED_BYTES],
    pk: &mut [u8],
) -> Result<()> {
    check_length(pk, params.public_key_bytes())?;
    let attempt =
        |_| draw(seed).and_then(|()| checked_public_key(backend, params, scheme, seed, pk));
    let outcome = (0..ATTEMPTS).map(attempt).find(|outcome| *outcome != Err(Error::Stabilizer));
    outcome.unwrap_or(Err(Error::Stabilizer)).inspect_err(|_| {
        ct::wipe(seed);
        pk.fill(0);
    })
}

/// Encapsulates with the given coins.
pub fn encapsulate(
    key: PublicRef,
    coins: &[u8; SEED_BYTES],
    ct: &mut [u8],
    ss: &mut [u8; SHARED_SECRET_BYTES],
) -> Result<()> {
    check_length(ct, key.params().syndrome_bytes())?;
    key.run(PublicJob::Encapsulate { coins, ct, ss })
}

/// Decapsulates. An invalid ciphertext is no error: it gives an unrelated secret.
pub fn decapsulate(key: SecretRef, ct: &[u8], ss: &mut [u8; SHARED_SECRET_BYTES]) -> Result<()> {
    check_length(ct, key.params().syndrome_bytes())?;
    key.run(SecretJob::Decapsulate { ct, ss })
}

/// Encrypts a message with LGS-McEliece and the given coins.
pub fn mceliece_encrypt(
    key: PublicRef,
    message: &[u8],
    coins: &[u8; SEED_BYTES],
    ct: &mut [u8],
) -> Result<()> {
    check_length(message, key.params().message_bytes())?;
    check_length(ct, key.params().word_bytes())?;
    key.run(PublicJob::McEliece { message, coins, ct })
}

/// Decrypts an LGS-McEliece ciphertext.
pub fn mceliece_decrypt(key: SecretRef, ct: &[u8], message: &mut [u8]) -> Result<()> {
    check_length(ct, key.params().word_bytes())?;
    check_length(message, key.params().message_bytes())?;
    key.run(SecretJob::McEliece { ct, message })
}

/// Encrypts a word of rank at most `t` with bare LGS-Niederreiter.
pub fn niederreiter_encrypt(key: PublicRef, word: &[u8], ct: &mut [u8]) -> Result<()> {
    check_length(word, key.params().word_bytes())?;
    check_length(ct, key.params().syndrome_bytes())?;
    key.run(PublicJob::Niederreiter { word, ct })
}

/// Decrypts a bare LGS-Niederreiter ciphertext.
pub fn niederreiter_decrypt(key: SecretRef, ct: &[u8], word: &mut [u8]) -> Result<()> {
    check_length(ct, key.params().syndrome_bytes())?;
    check_length(word, key.params().word_bytes())?;
    key.run(SecretJob::Niederreiter { ct, word })
}
