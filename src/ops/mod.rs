//! Every operation, on byte strings. The Rust and the C interface are both thin covers over this.
//!
//! Each function here picks the back end and the field's width, asks for its working memory, and
//! runs the scheme. Allocation can fail but never aborts, and the named sets need none to
//! encapsulate or decapsulate.
//!
//! The interfaces check lengths and schemes, so here a wrong length is a bug, and panics. After an
//! error an output holds no secret, but may hold anything else: the Rust interface drops it, and
//! the C interface zeroes it.

mod keys;
#[cfg(test)]
pub(crate) mod tests;

pub use crate::base::params::SchemeId;
use crate::{
    backend::{Backend, Lanes, dispatch},
    base::{
        arena::with_arena,
        ct,
        error::{Error, Result},
        params::{Params, SEED_BYTES, SHARED_SECRET_BYTES},
    },
    code::stabilizer,
    scheme::{PublicKey, kem, keygen, mceliece, niederreiter},
};
pub use keys::{PreparedPublic, PreparedSecret, PublicRef, SecretRef};

type Seed = [u8; SEED_BYTES];
type SharedSecret = [u8; SHARED_SECRET_BYTES];

/// How many seeds checked key generation tries.
const ATTEMPTS: usize = 256;

/// Derives the public key of a seed. `pk` must come in zeroed: its rows are added to it.
pub fn public_key(
    backend: Backend,
    params: &Params,
    scheme: SchemeId,
    seed: &Seed,
    pk: &mut [u8],
) -> Result<()> {
    fn run<V: Lanes, const W: usize>(
        params: &Params,
        scheme: SchemeId,
        seed: &Seed,
        pk: &mut [u8],
    ) -> Result<()> {
        with_arena(keygen::public_key_lines::<V, W>(params), &mut |arena| {
            keygen::public_key::<V, W>(params, scheme, seed, pk, arena);
            Ok(())
        })
    }
    dispatch!(backend, params.field.limbs(), run)(params, scheme, seed, pk)
}

/// Derives the public key of a seed, and zeroes it again unless it passes the stabilizer filter.
pub fn checked_public_key(
    backend: Backend,
    params: &Params,
    scheme: SchemeId,
    seed: &Seed,
    pk: &mut [u8],
) -> Result<()> {
    pk.fill(0);
    public_key(backend, params, scheme, seed, pk)?;
    // The filter sees only the public key: it is either published, or discarded with its seed.
    let verdict = stabilizer::is_trivial_vartime(params, pk);
    verdict
        .and_then(|passes| passes.then_some(()).ok_or(Error::Stabilizer))
        .inspect_err(|_| pk.fill(0))
}

/// Asks `draw` for seeds until one passes the stabilizer filter. A failure wipes `seed`.
pub fn checked_keypair(
    backend: Backend,
    params: &Params,
    scheme: SchemeId,
    draw: &mut dyn FnMut(&mut Seed) -> Result<()>,
    seed: &mut Seed,
    pk: &mut [u8],
) -> Result<()> {
    let attempt =
        |_| draw(seed).and_then(|()| checked_public_key(backend, params, scheme, seed, pk));
    let outcome = (0..ATTEMPTS).map(attempt).find(|outcome| *outcome != Err(Error::Stabilizer));
    outcome.unwrap_or(Err(Error::Stabilizer)).inspect_err(|_| ct::wipe(seed))
}

/// Encapsulates with the given coins.
pub fn encapsulate(
    key: PublicRef,
    coins: &Seed,
    ct: &mut [u8],
    ss: &mut SharedSecret,
) -> Result<()> {
    fn run<V: Lanes, const W: usize>(
        key: PublicKey,
        coins: &Seed,
        ct: &mut [u8],
        ss: &mut SharedSecret,
    ) -> Result<()> {
        with_arena(kem::encapsulate_lines::<V, W>(key), &mut |mut arena| {
            kem::encapsulate::<V, W>(key, coins, ct, ss, arena.scope());
            Ok(())
        })
    }
    dispatch!(key.backend, key.params().field.limbs(), run)(key.key, coins, ct, ss)
}

/// Decapsulates. An invalid ciphertext is no error: it gives an unrelated secret.
pub fn decapsulate(key: SecretRef, ct: &[u8], ss: &mut SharedSecret) -> Result<()> {
    fn run<V: Lanes, const W: usize>(
        key: SecretRef,
        ct: &[u8],
        ss: &mut SharedSecret,
    ) -> Result<()> {
        key.with_expanded::<V, W>(
            kem::decapsulate_lines::<V, W>(key.params()),
            &mut |key, arena| {
                kem::decapsulate(key, ct, ss, arena);
                Ok(())
            },
        )
    }
    dispatch!(key.backend(), key.params().field.limbs(), run)(key, ct, ss)
}

/// Encrypts a message with LGS-McEliece and the given coins.
pub fn mceliece_encrypt(key: PublicRef, message: &[u8], coins: &Seed, ct: &mut [u8]) -> Result<()> {
    fn run<V: Lanes, const W: usize>(
        key: PublicKey,
        message: &[u8],
        coins: &Seed,
        ct: &mut [u8],
    ) -> Result<()> {
        with_arena(mceliece::encrypt_lines::<V, W>(key), &mut |arena| {
            mceliece::encrypt::<V, W>(key, message, coins, ct, arena)
        })
    }
    dispatch!(key.backend, key.params().field.limbs(), run)(key.key, message, coins, ct)
}

/// Decrypts an LGS-McEliece ciphertext.
pub fn mceliece_decrypt(key: SecretRef, ct: &[u8], message: &mut [u8]) -> Result<()> {
    fn run<V: Lanes, const W: usize>(key: SecretRef, ct: &[u8], message: &mut [u8]) -> Result<()> {
        key.with_expanded::<V, W>(
            mceliece::decrypt_lines::<V, W>(key.params()),
            &mut |key, arena| mceliece::decrypt(key, ct, message, arena),
        )
    }
    dispatch!(key.backend(), key.params().field.limbs(), run)(key, ct, message)
}

/// Encrypts a word of rank at most `t` with bare LGS-Niederreiter.
pub fn niederreiter_encrypt(key: PublicRef, word: &[u8], ct: &mut [u8]) -> Result<()> {
    fn run<V: Lanes, const W: usize>(key: PublicKey, word: &[u8], ct: &mut [u8]) -> Result<()> {
        with_arena(niederreiter::encrypt_lines::<V, W>(key), &mut |arena| {
            niederreiter::encrypt::<V, W>(key, word, ct, arena)
        })
    }
    dispatch!(key.backend, key.params().field.limbs(), run)(key.key, word, ct)
}

/// Decrypts a bare LGS-Niederreiter ciphertext.
pub fn niederreiter_decrypt(key: SecretRef, ct: &[u8], word: &mut [u8]) -> Result<()> {
    fn run<V: Lanes, const W: usize>(key: SecretRef, ct: &[u8], word: &mut [u8]) -> Result<()> {
        key.with_expanded::<V, W>(
            niederreiter::invert_lines::<V, W>(key.params()),
            &mut |key, arena| niederreiter::decrypt(key, ct, word, arena),
        )
    }
    dispatch!(key.backend(), key.params().field.limbs(), run)(key, ct, word)
}
