//! The operations of the two encryption schemes.

use rand_core::TryCryptoRng;

use super::{
    Ciphertext, Plaintext, PreparedPublicKey, PreparedSecretKey, PublicKey, Scheme, SecretKey,
    sealed::Sealed, with_coins,
};
use crate::{
    base::{
        error::{Result, check_length},
        params::SEED_BYTES,
    },
    ops::{self, PublicRef, SchemeId, SecretRef},
};

/// LGS-McEliece, the paper's textbook scheme.
///
/// It aims at one-wayness only. It is malleable, it hides no part of a message, and a failed
/// decryption is reported, which an attacker can use. A message must be uniformly random: about `t`
/// known columns give away the rest.
///
/// ```
/// use lgs::{McEliece, Params, rand_core::TryRng};
///
/// let (params, rng) = (Params::by_name("q2m34k24")?, &mut getrandom::SysRng);
/// let (public, secret) = lgs::generate::<McEliece, _>(&params, rng)?;
///
/// // This set's 800 symbols fill 100 bytes. In others, clear the last byte's unused high bits.
/// let mut message = vec![0; params.message_bytes()];
/// rng.try_fill_bytes(&mut message)?;
/// let ciphertext = public.encrypt(&message, rng)?;
/// assert_eq!(secret.decrypt(&ciphertext)?.as_bytes(), message);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum McEliece {}

/// Bare LGS-Niederreiter, for building another transform on.
///
/// It is deterministic and malleable, and a failed decryption is reported. A plaintext is a packed
/// `m × m` matrix of rank at most `t`.
///
/// ```
/// use lgs::{Niederreiter, Params};
///
/// let params = Params::by_name("q8m20k14")?;
/// let (public, secret) = lgs::generate::<Niederreiter, _>(&params, &mut getrandom::SysRng)?;
///
/// let mut word = vec![0; params.word_bytes()];
/// word[100] = 0b101;
/// assert_eq!(secret.decrypt(&public.encrypt(&word)?)?.as_bytes(), word);
/// # Ok::<(), lgs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Niederreiter {}

impl Scheme for McEliece {}

impl Sealed for McEliece {
    const ID: SchemeId = SchemeId::McEliece;
}

impl Scheme for Niederreiter {}

impl Sealed for Niederreiter {
    const ID: SchemeId = SchemeId::Niederreiter;
}

impl PublicKey<McEliece> {
    /// Encrypts `k'` packed symbols with zero padding.
    pub fn encrypt<R: TryCryptoRng + ?Sized>(
        &self,
        message: &[u8],
        rng: &mut R,
    ) -> Result<Ciphertext<McEliece>> {
        with_coins(rng, |coins| self.encrypt_derand(message, coins))
    }

    /// The same from given coins, which must be secret, random and used once.
    pub fn encrypt_derand(
        &self,
        message: &[u8],
        coins: &[u8; SEED_BYTES],
    ) -> Result<Ciphertext<McEliece>> {
        encrypt_message(self.view()?, message, coins)
    }
}

impl PreparedPublicKey<McEliece> {
    /// Encrypts `k'` packed symbols with zero padding.
    pub fn encrypt<R: TryCryptoRng + ?Sized>(
        &self,
        message: &[u8],
        rng: &mut R,
    ) -> Result<Ciphertext<McEliece>> {
        with_coins(rng, |coins| self.encrypt_derand(message, coins))
    }

    /// The same from given coins, which must be secret, random and used once.
    pub fn encrypt_derand(
        &self,
        message: &[u8],
        coins: &[u8; SEED_BYTES],
    ) -> Result<Ciphertext<McEliece>> {
        encrypt_message(self.0.view(), message, coins)
    }
}

impl SecretKey<McEliece> {
    /// The message, if the ciphertext lies within rank `t` of the public code.
    pub fn decrypt(&self, ciphertext: &Ciphertext<McEliece>) -> Result<Plaintext> {
        decrypt_message(self.view(), ciphertext)
    }
}

impl PreparedSecretKey<McEliece> {
    /// The message, if the ciphertext lies within rank `t` of the public code.
    pub fn decrypt(&self, ciphertext: &Ciphertext<McEliece>) -> Result<Plaintext> {
        decrypt_message(self.0.view(), ciphertext)
    }
}

impl PublicKey<Niederreiter> {
    /// The syndrome of a packed word of rank at most `t`.
    pub fn encrypt(&self, word: &[u8]) -> Result<Ciphertext<Niederreiter>> {
        encrypt_word(self.view()?, word)
    }
}

impl PreparedPublicKey<Niederreiter> {
    /// The syndrome of a packed word of rank at most `t`.
    pub fn encrypt(&self, word: &[u8]) -> Result<Ciphertext<Niederreiter>> {
        encrypt_word(self.0.view(), word)
    }
}

impl SecretKey<Niederreiter> {
    /// The one word of rank at most `t` with this syndrome, if there is one.
    pub fn decrypt(&self, ciphertext: &Ciphertext<Niederreiter>) -> Result<Plaintext> {
        decrypt_word(self.view(), ciphertext)
    }
}

impl PreparedSecretKey<Niederreiter> {
    /// The one word of rank at most `t` with this syndrome, if there is one.
    pub fn decrypt(&self, ciphertext: &Ciphertext<Niederreiter>) -> Result<Plaintext> {
        decrypt_word(self.0.view(), ciphertext)
    }
}

fn encrypt_message(
    key: PublicRef,
    message: &[u8],
    coins: &[u8; SEED_BYTES],
) -> Result<Ciphertext<McEliece>> {
    check_length(message, key.params().message_bytes())?;
    let mut ciphertext = Ciphertext::zeroed(key.params())?;
    ops::mceliece_encrypt(key, message, coins, &mut ciphertext.bytes)?;
    Ok(ciphertext)
}

fn decrypt_message(key: SecretRef, ciphertext: &Ciphertext<McEliece>) -> Result<Plaintext> {
    let mut message = Plaintext::zeroed(key.params().message_bytes())?;
    ops::mceliece_decrypt(key, ciphertext.bytes_for(key.params())?, &mut message.0)?;
    Ok(message)
}

fn encrypt_word(key: PublicRef, word: &[u8]) -> Result<Ciphertext<Niederreiter>> {
    check_length(word, key.params().word_bytes())?;
    let mut ciphertext = Ciphertext::zeroed(key.params())?;
    ops::niederreiter_encrypt(key, word, &mut ciphertext.bytes)?;
    Ok(ciphertext)
}

fn decrypt_word(key: SecretRef, ciphertext: &Ciphertext<Niederreiter>) -> Result<Plaintext> {
    let mut word = Plaintext::zeroed(key.params().word_bytes())?;
    ops::niederreiter_decrypt(key, ciphertext.bytes_for(key.params())?, &mut word.0)?;
    Ok(word)
}
