//! The one place where a back end and a field's width become type parameters.

use core::marker::PhantomData;

use super::{Budget, SchemeId, SecretRef, keys::SecretSource};
use crate::{
    arena::{Arena, HeapLines, lines, with_arena},
    backend::{Backend, Lanes, Visitor},
    error::Result,
    kem,
    params::{Params, SEED_BYTES, SHARED_SECRET_BYTES},
    pke::{PublicKey, SecretKey, mceliece, niederreiter},
    subcode::RandomChecks,
};

/// A use of a public key, with its other inputs and its outputs.
pub(super) enum PublicJob<'a> {
    Encapsulate {
        coins: &'a [u8; SEED_BYTES],
        ct: &'a mut [u8],
        ss: &'a mut [u8; SHARED_SECRET_BYTES],
    },
    McEliece {
        message: &'a [u8],
        coins: &'a [u8; SEED_BYTES],
        ct: &'a mut [u8],
    },
    Niederreiter {
        word: &'a [u8],
        ct: &'a mut [u8],
    },
}

/// A use of a secret key.
pub(super) enum SecretJob<'a> {
    PublicKey { public_key: &'a mut [u8] },
    Decapsulate { ct: &'a [u8], ss: &'a mut [u8; SHARED_SECRET_BYTES] },
    McEliece { ct: &'a [u8], message: &'a mut [u8] },
    Niederreiter { ct: &'a [u8], word: &'a mut [u8] },
}

/// Runs jobs whose lengths are already checked, each in an arena of its own.
pub(super) trait Engine {
    fn run_public(&self, key: PublicKey, job: PublicJob) -> Result<()>;

    fn run_secret(&self, key: SecretRef, job: SecretJob) -> Result<()>;

    /// The store of an expanded key, and the stream of its matrix `R`.
    fn prepare(
        &self,
        params: &Params,
        scheme: SchemeId,
        seed: &[u8; SEED_BYTES],
    ) -> Result<[HeapLines; 2]>;
}

pub(super) fn engine(backend: Backend, params: &Params) -> &'static dyn Engine {
    struct Choose;

    impl Visitor for Choose {
        type Output = &'static dyn Engine;

        fn visit<V: Lanes, const W: usize>(self) -> Self::Output {
            &Instance::<V, W>(PhantomData)
        }
    }

    backend.visit(params.field.degree(), Choose)
}

struct Instance<V, const W: usize>(PhantomData<V>);

impl<V: Lanes, const W: usize> Engine for Instance<V, W> {
    fn run_public(&self, key: PublicKey, mut job: PublicJob) -> Result<()> {
        let budget = Budget::<V, W>::of(key.params);
        let lines = match job {
            PublicJob::Encapsulate { .. } => budget.encapsulate(key),
            _ => budget.encrypt(key),
        };
        with_arena(lines, &mut |mut arena| match &mut job {
            PublicJob::Encapsulate { coins, ct, ss } => {
                kem::encapsulate::<V, W>(key, coins, ct, ss, arena.scope());
                Ok(())
            }
            PublicJob::McEliece { message, coins, ct } => {
                mceliece::encrypt::<V, W>(key, message, coins, ct, arena)
            }
            PublicJob::Niederreiter { word, ct } => {
                niederreiter::encrypt::<V, W>(key, word, ct, arena)
            }
        })
    }

    fn run_secret(&self, key: SecretRef, mut job: SecretJob) -> Result<()> {
        let (params, budget) = (key.params, Budget::<V, W>::of(key.params));
        let job_lines = match job {
            SecretJob::PublicKey { .. } => budget.public_key(),
            _ => budget.decode(matches!(key.source, SecretSource::Prepared { .. })),
        };
        match key.source {
            SecretSource::Seed { scheme, seed } => {
                let store_lines = SecretKey::<V, W>::store_lines(params);
                with_arena(store_lines + job_lines.max(budget.expand()), &mut |mut arena| {
                    let store = arena.take(store_lines);
                    SecretKey::<V, W>::expand(
                        params,
                        scheme.key_domain(),
                        seed,
                        store,
                        arena.scope(),
                    );
                    run(&SecretKey::<V, W>::view(params, store, None), &mut job, arena.scope())
                })
            }
            SecretSource::Prepared { store, stream } => with_arena(job_lines, &mut |mut arena| {
                let checks = RandomChecks::view(params, stream);
                run(&SecretKey::<V, W>::view(params, store, Some(checks)), &mut job, arena.scope())
            }),
        }
    }

    fn prepare(
        &self,
        params: &Params,
        scheme: SchemeId,
        seed: &[u8; SEED_BYTES],
    ) -> Result<[HeapLines; 2]> {
        let mut store = HeapLines::zeroed(SecretKey::<V, W>::store_lines(params))?;
        let mut stream = HeapLines::zeroed(lines::<u8>(RandomChecks::stream_bytes(params)))?;
        with_arena(Budget::<V, W>::of(params).expand(), &mut |arena| {
            SecretKey::<V, W>::expand(params, scheme.key_domain(), seed, &mut store, arena);
            SecretKey::<V, W>::view(params, &store, None)
                .sample_checks(bytemuck::cast_slice_mut(&mut stream));
            Ok(())
        })?;
        Ok([store, stream])
    }
}

fn run<'a, V: Lanes, const W: usize>(
    key: &SecretKey<'a, V, W>,
    job: &mut SecretJob,
    arena: Arena<'a>,
) -> Result<()> {
    match job {
        SecretJob::PublicKey { public_key } => key.write_public_key(public_key, arena),
        SecretJob::Decapsulate { ct, ss } => kem::decapsulate(key, ct, ss, arena),
        SecretJob::McEliece { ct, message } => mceliece::decrypt(key, ct, message, arena)?,
        SecretJob::Niederreiter { ct, word } => niederreiter::decrypt(key, ct, word, arena)?,
    }
    Ok(())
}
