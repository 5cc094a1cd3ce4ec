//! Keys as the operations take them: as bytes, or prepared for many uses.

use super::{SchemeId, engine::engine};
use crate::{
    arena::{HeapLines, Line, lines},
    backend::Backend,
    bits,
    error::{Error, Result, check_length},
    params::{Params, SEED_BYTES},
    pke::PublicKey,
};

/// A borrowed public key that has passed its checks.
#[derive(Clone, Copy)]
pub struct PublicRef<'a> {
    pub(super) backend: Backend,
    pub(super) key: PublicKey<'a>,
}

impl<'a> PublicRef<'a> {
    /// A key in its wire format.
    pub fn packed(backend: Backend, params: &'a Params, public_key: &'a [u8]) -> Result<Self> {
        check_length(public_key, params.public_key_bytes())?;
        let row_bits = params.k_prime() * params.e();
        // Public: so is the whole key.
        if !bits::has_zero_padding(public_key, params.r() * row_bits).declassify() {
            return Err(Error::KeyPadding);
        }
        Ok(Self { backend, key: PublicKey::new(params, public_key, row_bits) })
    }

    /// The key's parameter set.
    pub fn params(&self) -> &'a Params {
        self.key.params
    }
}

/// A copy of a public key in which each row starts on a byte, so that no shifting is needed.
pub struct PreparedPublic {
    backend: Backend,
    params: Params,
    rows: HeapLines,
}

impl PreparedPublic {
    /// Checks and copies a key in its wire format.
    pub fn new(backend: Backend, params: &Params, public_key: &[u8]) -> Result<Self> {
        let matrix = PublicRef::packed(backend, params, public_key)?.key.matrix;
        let row_bytes = params.message_bytes();
        let mut rows = HeapLines::zeroed(lines::<u8>(params.r() * row_bytes))?;
        let out = bytemuck::cast_slice_mut::<_, u8>(&mut rows).chunks_exact_mut(row_bytes);
        for (row, out) in (0..params.r()).zip(out) {
            matrix.copy_row(row, out);
        }
        Ok(Self { backend, params: *params, rows })
    }

    /// The key's parameter set.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The key as the operations take it.
    pub fn view(&self) -> PublicRef<'_> {
        let stride = 8 * self.params.message_bytes();
        let key = PublicKey::new(&self.params, bytemuck::cast_slice(&self.rows), stride);
        PublicRef { backend: self.backend, key }
    }
}

/// A borrowed secret key.
#[derive(Clone, Copy)]
pub struct SecretRef<'a> {
    pub(super) backend: Backend,
    pub(super) params: &'a Params,
    pub(super) source: SecretSource<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum SecretSource<'a> {
    Seed { scheme: SchemeId, seed: &'a [u8; SEED_BYTES] },
    Prepared { store: &'a [Line], stream: &'a [u8] },
}

impl<'a> SecretRef<'a> {
    /// A key in its wire format, which each operation expands anew.
    pub fn seed(
        backend: Backend,
        params: &'a Params,
        scheme: SchemeId,
        seed: &'a [u8; SEED_BYTES],
    ) -> Self {
        Self { backend, params, source: SecretSource::Seed { scheme, seed } }
    }

    /// The key's parameter set.
    pub fn params(&self) -> &'a Params {
        self.params
    }
}

/// An expanded secret key. It is wiped when dropped.
pub struct PreparedSecret {
    backend: Backend,
    params: Params,
    store: HeapLines,
    stream: HeapLines,
}

impl PreparedSecret {
    /// Expands a seed.
    pub fn new(
        backend: Backend,
        params: &Params,
        scheme: SchemeId,
        seed: &[u8; SEED_BYTES],
    ) -> Result<Self> {
        let [store, stream] = engine(backend, params).prepare(params, scheme, seed)?;
        Ok(Self { backend, params: *params, store, stream })
    }

    /// The key's parameter set.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The key as the operations take it.
    pub fn view(&self) -> SecretRef<'_> {
        let source = SecretSource::Prepared {
            store: &self.store,
            stream: bytemuck::cast_slice(&self.stream),
        };
        SecretRef { backend: self.backend, params: &self.params, source }
    }
}
