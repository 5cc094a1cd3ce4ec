//! The KEM's operations.

use rand_core::TryCryptoRng;

use super::{
    Ciphertext, PreparedPublicKey, PreparedSecretKey, PublicKey, Scheme, SecretKey, SharedSecret,
    guarded, sealed::Sealed, with_coins,
};
use crate::{
    base::{error::Result, params::SEED_BYTES},
    ops::{self, PublicRef, SchemeId, SecretRef},
};

/// LGS-Niederreiter as a key encapsulation mechanism, with implicit rejection.
///
/// The public key is not hashed into the shared secret. A protocol that needs the secret bound to
/// the key hashes the key itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kem {}

impl Scheme for Kem {}

impl Sealed for Kem {
    const ID: SchemeId = SchemeId::Kem;
}

impl PublicKey<Kem> {
    /// A fresh shared secret, and the ciphertext that carries it.
    pub fn encapsulate<R: TryCryptoRng + ?Sized>(
        &self,
        rng: &mut R,
    ) -> Result<(Ciphertext<Kem>, SharedSecret)> {
        with_coins(rng, |coins| self.encapsulate_derand(coins))
    }

    /// The same from given coins, which must be secret, random and used once.
    pub fn encapsulate_derand(
        &self,
        coins: &[u8; SEED_BYTES],
    ) -> Result<(Ciphertext<Kem>, SharedSecret)> {
        encapsulate(self.view()?, coins)
    }
}

impl PreparedPublicKey<Kem> {
    /// As [`PublicKey::encapsulate`].
    pub fn encapsulate<R: TryCryptoRng + ?Sized>(
        &self,
        rng: &mut R,
    ) -> Result<(Ciphertext<Kem>, SharedSecret)> {
        with_coins(rng, |coins| self.encapsulate_derand(coins))
    }

    /// As [`PublicKey::encapsulate_derand`].
    pub fn encapsulate_derand(
        &self,
        coins: &[u8; SEED_BYTES],
    ) -> Result<(Ciphertext<Kem>, SharedSecret)> {
        encapsulate(self.0.view(), coins)
    }
}

impl SecretKey<Kem> {
    /// The secret that `ciphertext` carries. An invalid ciphertext is no error: it gives an
    /// unrelated secret, in the same time.
    pub fn decapsulate(&self, ciphertext: &Ciphertext<Kem>) -> Result<SharedSecret> {
        decapsulate(self.view(), ciphertext)
    }
}

impl PreparedSecretKey<Kem> {
    /// As [`SecretKey::decapsulate`].
    pub fn decapsulate(&self, ciphertext: &Ciphertext<Kem>) -> Result<SharedSecret> {
        decapsulate(self.0.view(), ciphertext)
    }
}

fn encapsulate(
    key: PublicRef,
    coins: &[u8; SEED_BYTES],
) -> Result<(Ciphertext<Kem>, SharedSecret)> {
    guarded(|| {
        let (mut ciphertext, mut secret) =
            (Ciphertext::zeroed(key.params())?, SharedSecret::zeroed());
        ops::encapsulate(key, coins, &mut ciphertext.bytes, &mut secret.0)?;
        Ok((ciphertext, secret))
    })
}

fn decapsulate(key: SecretRef, ciphertext: &Ciphertext<Kem>) -> Result<SharedSecret> {
    guarded(|| {
        let mut secret = SharedSecret::zeroed();
        ops::decapsulate(key, ciphertext.bytes_for(key.params())?, &mut secret.0)?;
        Ok(secret)
    })
}
