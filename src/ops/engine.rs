//! The one place where a back end and a field's width become type parameters.

use core::marker::PhantomData;

use crate::{
    backend::{Backend, Lanes, Visitor},
    base::{
        arena::{Arena, Line},
        error::Result,
        params::{Params, SEED_BYTES, SHARED_SECRET_BYTES},
    },
    code::subcode::RandomChecks,
    math::linalg::Shape,
    scheme::{PublicKey, SecretKey, kem, mceliece, niederreiter},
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

/// The schemes, compiled for one back end and one width of field. Lengths are already checked,
/// and the caller brings the memory, so that as little as possible is compiled for each.
pub(super) trait Engine {
    fn shape(&self) -> Shape;

    fn run_public(&self, key: PublicKey, job: &mut PublicJob, arena: Arena) -> Result<()>;

    fn expand(
        &self,
        params: &Params,
        domain: u8,
        seed: &[u8; SEED_BYTES],
        store: &mut [Line],
        arena: Arena,
    );

    /// Draws the matrix `R` of an expanded key into `stream`.
    fn sample_checks(&self, params: &Params, store: &[Line], stream: &mut [u8]);

    fn run_secret<'a>(
        &self,
        key: Expanded<'a>,
        job: &mut SecretJob,
        arena: Arena<'a>,
    ) -> Result<()>;
}

/// What [`Engine::expand`] left, with `R` if that is kept too.
#[derive(Clone, Copy)]
pub(super) struct Expanded<'a> {
    pub params: &'a Params,
    pub store: &'a [Line],
    pub checks: Option<RandomChecks<'a>>,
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
    fn shape(&self) -> Shape {
        Shape::of::<V, W>()
    }

    fn run_public(&self, key: PublicKey, job: &mut PublicJob, mut arena: Arena) -> Result<()> {
        match job {
            PublicJob::Encapsulate { coins, ct, ss } => {
                kem::encapsulate::<V, W>(key, coins, ct, ss, arena.scope())
            }
            PublicJob::McEliece { message, coins, ct } => {
                mceliece::encrypt::<V, W>(key, message, coins, ct, arena)?
            }
            PublicJob::Niederreiter { word, ct } => {
                niederreiter::encrypt::<V, W>(key, word, ct, arena)?
            }
        }
        Ok(())
    }

    fn expand(
        &self,
        params: &Params,
        domain: u8,
        seed: &[u8; SEED_BYTES],
        store: &mut [Line],
        arena: Arena,
    ) {
        SecretKey::<V, W>::expand(params, domain, seed, store, arena);
    }

    fn sample_checks(&self, params: &Params, store: &[Line], stream: &mut [u8]) {
        SecretKey::<V, W>::view(params, store, None).sample_checks(stream);
    }

    fn run_secret<'a>(
        &self,
        key: Expanded<'a>,
        job: &mut SecretJob,
        arena: Arena<'a>,
    ) -> Result<()> {
        let key = &SecretKey::<V, W>::view(key.params, key.store, key.checks);
        match job {
            SecretJob::PublicKey { public_key } => key.write_public_key(public_key, arena),
            SecretJob::Decapsulate { ct, ss } => kem::decapsulate(key, ct, ss, arena),
            SecretJob::McEliece { ct, message } => mceliece::decrypt(key, ct, message, arena)?,
            SecretJob::Niederreiter { ct, word } => niederreiter::decrypt(key, ct, word, arena)?,
        }
        Ok(())
    }
}
