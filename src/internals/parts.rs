//! Values from inside the schemes.

use alloc::vec::Vec;

use super::Element;
use crate::{
    backend::{Backend, Lanes, Shake256, Visitor},
    base::{
        arena::with_arena,
        error::{Result, check_length},
        params::{Params, SEED_BYTES, SHARED_SECRET_BYTES},
    },
    math::{
        hash::{self, domain},
        linalg::{Pack, Shape, Vector},
        sample,
    },
    ops::{Budget, SchemeId},
    scheme::SecretKey,
};

/// What a secret key's seed expands to.
#[derive(Clone, Debug, Default)]
pub struct SecretParts {
    /// The secret of implicit rejection.
    pub z: [u8; 32],
    /// The basis `B`.
    pub basis: Vec<Element>,
    /// The elements whose Frobenius powers make the parent's checks.
    pub h: Vec<Element>,
    /// The column multipliers.
    pub mu: Vec<Element>,
}

/// Expands a seed.
pub fn secret_parts(
    params: &Params,
    scheme: SchemeId,
    seed: &[u8; SEED_BYTES],
) -> Result<SecretParts> {
    struct Expand<'a>(&'a Params, SchemeId, &'a [u8; SEED_BYTES]);

    impl Visitor for Expand<'_> {
        type Output = Result<SecretParts>;

        fn visit<V: Lanes, const W: usize>(self) -> Self::Output {
            let Self(params, scheme, seed) = self;
            let list = |vector: &[Pack<V, W>], step: usize| -> Vec<Element> {
                let entry = |j| {
                    if vector.is_empty() {
                        Element::ONE
                    } else {
                        Element::from_limbs(vector.entry(j * step))
                    }
                };
                (0..params.m()).map(entry).collect()
            };
            let budget = Budget::new(params, Shape::of::<V, W>());
            let mut parts = SecretParts::default();
            with_arena(budget.with_seed(0), &mut |mut arena| {
                let store = arena.take(budget.store());
                SecretKey::<V, W>::expand(params, scheme.key_domain(), seed, store, arena);
                let SecretKey { z, basis, parent, .. } =
                    SecretKey::<V, W>::view(params, store, None);
                let (basis, h) = (list(basis.multiples, params.e()), list(parent.moore.row(0), 1));
                parts = SecretParts { z: *z, basis, h, mu: list(parent.mu, 1) };
                Ok(())
            })?;
            Ok(parts)
        }
    }

    Backend::active().visit(params.field.degree(), Expand(params, scheme, seed))
}

/// The packed error that `coins` give.
pub fn error_word(params: &Params, coins: &[u8; SEED_BYTES]) -> Result<Vec<u8>> {
    struct Sample<'a>(&'a Params, &'a [u8; SEED_BYTES]);

    impl Visitor for Sample<'_> {
        type Output = Result<Vec<u8>>;

        fn visit<V: Lanes, const W: usize>(self) -> Self::Output {
            let mut word = Vec::new();
            with_arena(Budget::new(self.0, Shape::of::<V, W>()).error(), &mut |mut arena| {
                word = sample::error::<V, W>(self.0, self.1, &mut arena.scope()).bytes().to_vec();
                Ok(())
            })?;
            Ok(word)
        }
    }

    Backend::active().visit(params.field.degree(), Sample(params, coins))
}

/// The secret that the KEM derives when it accepts `ct` as the syndrome of `word`.
pub fn shared_secret(params: &Params, word: &[u8], ct: &[u8]) -> Result<[u8; SHARED_SECRET_BYTES]> {
    check_length(word, params.word_bytes())?;
    check_length(ct, params.syndrome_bytes())?;
    let (mut padded, mut secret) = (word.to_vec(), [0; SHARED_SECRET_BYTES]);
    padded.resize(word.len().max(SEED_BYTES), 0);
    hash::shared_secret::<u64>(params, domain::ACCEPT, &padded, ct, &mut secret);
    Ok(secret)
}

/// Squeezes `permutations` blocks from SHAKE256 with nothing else done, and returns one word.
pub fn keccak(backend: Backend, permutations: usize) -> u64 {
    struct Permute(usize);

    impl Visitor for Permute {
        type Output = u64;

        fn visit<V: Lanes, const W: usize>(self) -> u64 {
            let (mut stream, mut block) = (V::Shake::of(&[]), [0; 136]);
            (0..self.0).for_each(|_| stream.read(&mut block));
            bytemuck::pod_read_unaligned(&block[..8])
        }
    }

    backend.visit(1, Permute(permutations))
}
