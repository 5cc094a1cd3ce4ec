//! One of the library's public keys, and a ciphertext in its format.

use lgs::{Params, SchemeId};

use super::{Audited, Plaintext, Subject, examine_key};
use crate::{Job, Result, algebra::Matrix, attack::PublicCode};

/// A public key to audit.
#[derive(Clone, Copy, Debug)]
pub struct GivenKey<'a> {
    /// Its set.
    pub params: &'a Params,
    /// Its scheme.
    pub scheme: SchemeId,
    /// Its bytes.
    pub key: &'a [u8],
    /// A ciphertext to decrypt.
    pub ciphertext: Option<&'a [u8]>,
}

impl GivenKey<'_> {
    /// Runs the audit. A ciphertext with its padding set is [`lgs::Error::Padding`].
    pub fn audit(&self, seed: u64, job: &Job) -> Result<Audited> {
        let Self { params, scheme, key, .. } = *self;
        let received = self.ciphertext.map(|bytes| self.received_word(bytes)).transpose()?;
        let findings = examine_key(params, Subject::Key(key), received.as_deref(), seed, job)?;
        let mut audited = Audited::new(params.into(), "the given key", seed, findings);
        let Some((received, error)) = received.zip(audited.findings.error.as_ref()) else {
            return Ok(audited);
        };
        let pack = |symbols: &[u8]| Matrix::row_vector(params.q(), symbols).pack();
        let plaintext = match scheme {
            SchemeId::Kem => PublicCode::from_key(params, key)?.shared_secret(error).map(Vec::from),
            SchemeId::Niederreiter => Some(pack(error)),
            SchemeId::McEliece => {
                Some(pack(&audited.set.field().base().difference(&received, error)[params.r()..]))
            }
        };
        audited.plaintext = plaintext.map(Plaintext::Bytes);
        Ok(audited)
    }

    /// Under `[I | T]`, a syndrome and then zeros is a word with that syndrome.
    fn received_word(&self, ciphertext: &[u8]) -> Result<Vec<u8>> {
        let Self { params, scheme, .. } = *self;
        let (expected, actual) = (params.ciphertext_bytes(scheme), ciphertext.len());
        if actual != expected {
            return Err(lgs::Error::Length { expected, actual }.into());
        }
        let length = if scheme == SchemeId::McEliece { params.m().pow(2) } else { params.r() };
        let symbols = Matrix::unpack(params.q(), 1, length, ciphertext);
        if symbols.pack() != ciphertext {
            return Err(lgs::Error::Padding.into());
        }
        let mut word = symbols.row(0);
        word.resize(params.m().pow(2), 0);
        Ok(word)
    }
}
