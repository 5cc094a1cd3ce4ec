//! Keys as the operations take them: as bytes, or prepared for many uses.

use super::{
    Budget, SchemeId,
    engine::{Expanded, PublicJob, SecretJob, engine},
};
use crate::{
    backend::Backend,
    base::{
        arena::{HeapLines, Line, lines, with_arena},
        bits,
        error::{Error, Result, check_length},
        params::{Params, SEED_BYTES},
    },
    code::subcode::RandomChecks,
    scheme::PublicKey,
};

/// A borrowed public key that has passed its checks.
#[derive(Clone, Copy)]
pub struct PublicRef<'a> {
    backend: Backend,
    key: PublicKey<'a>,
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

    pub(super) fn run(self, mut job: PublicJob) -> Result<()> {
        let engine = engine(self.backend, self.params());
        let budget = Budget::new(self.params(), engine.shape());
        let lines = match job {
            PublicJob::Encapsulate { .. } => budget.encapsulate(self.key),
            _ => budget.encrypt(self.key),
        };
        with_arena(lines, &mut |arena| engine.run_public(self.key, &mut job, arena))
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
    backend: Backend,
    params: &'a Params,
    source: SecretSource<'a>,
}

#[derive(Clone, Copy)]
enum SecretSource<'a> {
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

    pub(super) fn run(self, mut job: SecretJob) -> Result<()> {
        let (params, engine) = (self.params, engine(self.backend, self.params));
        let budget = Budget::new(params, engine.shape());
        let job_lines = match job {
            SecretJob::PublicKey { .. } => budget.public_key(),
            _ => budget.decode(matches!(self.source, SecretSource::Prepared { .. })),
        };
        match self.source {
            SecretSource::Seed { scheme, seed } => {
                with_arena(budget.with_seed(job_lines), &mut |mut arena| {
                    let store = arena.take(budget.store());
                    engine.expand(params, scheme.key_domain(), seed, store, arena.scope());
                    engine.run_secret(
                        Expanded { params, store, checks: None },
                        &mut job,
                        arena.scope(),
                    )
                })
            }
            SecretSource::Prepared { store, stream } => with_arena(job_lines, &mut |mut arena| {
                let checks = Some(RandomChecks::view(params, stream));
                engine.run_secret(Expanded { params, store, checks }, &mut job, arena.scope())
            }),
        }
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
        let engine = engine(backend, params);
        let budget = Budget::new(params, engine.shape());
        let mut store = HeapLines::zeroed(budget.store())?;
        let mut stream = HeapLines::zeroed(lines::<u8>(RandomChecks::stream_bytes(params)))?;
        with_arena(budget.expand(), &mut |arena| {
            engine.expand(params, scheme.key_domain(), seed, &mut store, arena);
            engine.sample_checks(params, &store, bytemuck::cast_slice_mut(&mut stream));
            Ok(())
        })?;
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
