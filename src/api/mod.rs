//! The typed interface. A key's type names its scheme, since nothing in its bytes does.

mod kem;
mod keys;
mod pke;
mod values;

use alloc::vec::Vec;

use rand_core::TryCryptoRng;
use zeroize::Zeroizing;

use crate::{
    base::{
        ct,
        error::{Error, Result},
        params::SEED_BYTES,
    },
    ops::SchemeId,
};
pub use kem::Kem;
pub use keys::{
    PreparedPublicKey, PreparedSecretKey, PublicKey, SecretKey, generate, generate_checked,
};
pub use pke::{McEliece, Niederreiter};
pub use values::{Ciphertext, Plaintext, SharedSecret};

/// One of [`Kem`], [`McEliece`] and [`Niederreiter`].
pub trait Scheme: sealed::Sealed {}

mod sealed {
    pub trait Sealed: Copy + core::fmt::Debug + Eq + Send + Sync + 'static {
        const ID: super::SchemeId;
    }
}

/// Runs the body of a function that handles secrets, and wipes the copies that its moves leave.
#[inline(always)]
fn guarded<R>(body: impl FnOnce() -> R) -> R {
    ct::guarded::<{ ct::INTERFACE_FRAMES }, R>(body)
}

fn zeroed(length: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length)?;
    bytes.resize(length, 0);
    Ok(bytes)
}

fn copy_of(source: &[u8]) -> Result<Vec<u8>> {
    let mut bytes = zeroed(source.len())?;
    bytes.copy_from_slice(source);
    Ok(bytes)
}

fn fill<R: TryCryptoRng + ?Sized>(rng: &mut R, seed: &mut [u8; SEED_BYTES]) -> Result<()> {
    rng.try_fill_bytes(seed).map_err(|_| Error::Random)
}

/// Calls `operation` with 32 bytes from `rng`, asked for at once, and wipes them.
fn with_coins<R: TryCryptoRng + ?Sized, T>(
    rng: &mut R,
    operation: impl FnOnce(&[u8; SEED_BYTES]) -> Result<T>,
) -> Result<T> {
    guarded(|| {
        let mut coins = Zeroizing::new([0; SEED_BYTES]);
        fill(rng, &mut coins)?;
        operation(&coins)
    })
}
