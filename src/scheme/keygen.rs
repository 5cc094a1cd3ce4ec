//! Key generation: the paper's Algorithms 1 and 4.
//!
//! They differ only in how they publish the subcode: Algorithm 1 by a basis, and Algorithm 4 by
//! parity checks. In systematic form one matrix `T` is both, since the checks `[I | T]` have the
//! codewords `(T·x, x)`. Step 1, the choice of `k'`, and step 3, which gives `t`, are in [`Params`].

use super::ExpandedKey;
use crate::{
    backend::{Lanes, Shake256},
    base::{
        arena::{Arena, Line},
        params::{Params, SEED_BYTES, SchemeId},
    },
    code::{
        basis::Basis,
        gabidulin::ParentCode,
        subcode::{self, RandomChecks},
    },
    math::hash::{self, domain},
};

fn choose_lines<V: Lanes, const W: usize>(params: &Params) -> usize {
    Basis::<V, W>::sample_lines(&params.field).max(ParentCode::<V, W>::sample_lines(params))
}

/// Makes every random choice, from `seed`, and keeps them in `store`, which comes in zeroed.
fn choose<V: Lanes, const W: usize>(
    params: &Params,
    scheme: SchemeId,
    seed: &[u8; SEED_BYTES],
    store: &mut [Line],
    mut arena: Arena,
) {
    let ([z, rho], basis, parent) = ExpandedKey::<V, W>::places(params, store);
    let mut xof = hash::xof::<V>(params, domain::key(scheme), seed);
    xof.read(z);
    xof.read(rho);
    // Step 4: a random basis `B`.
    Basis::<V, W>::sample(&params.field, &mut xof, basis, arena.scope());
    // Step 2: a λ-Gabidulin code. It is given by its parity checks, and `μ = λ⁻¹`.
    ParentCode::<V, W>::sample(params, &mut xof, parent, arena);
}

pub(crate) fn public_key_lines<V: Lanes, const W: usize>(params: &Params) -> usize {
    let subcode =
        RandomChecks::store_lines(params) + subcode::write_public_key_lines::<V, W>(params);
    ExpandedKey::<V, W>::store_lines(params) + subcode.max(choose_lines::<V, W>(params))
}

/// Step 8's `PK`, in `public_key`, which comes in zeroed.
pub(crate) fn public_key<V: Lanes, const W: usize>(
    params: &Params,
    scheme: SchemeId,
    seed: &[u8; SEED_BYTES],
    public_key: &mut [u8],
    mut arena: Arena,
) {
    let store = arena.take(ExpandedKey::<V, W>::store_lines(params));
    choose::<V, W>(params, scheme, seed, store, arena.scope());
    let (key, mut arena) = (ExpandedKey::<V, W>::view(params, store, None), arena.scope());
    // Step 6: a random subcode of dimension `k'`. The paper spans it by `P·G`, and we cut it out
    // by `km − k'` further checks.
    let checks = key.checks(&mut arena);
    // Steps 5 and 7: the parent over `F_q`, in the basis `B`, and the subcode in systematic form.
    subcode::write_public_key(params, (&key.basis, &key.parent, &checks), public_key, arena);
}

pub(crate) fn secret_key_lines<V: Lanes, const W: usize>(params: &Params) -> usize {
    choose_lines::<V, W>(params).max(ParentCode::<V, W>::prepare_decoder_lines(params))
}

/// Step 8's `SK`, ready to decode, in `store`, which comes in zeroed.
pub(crate) fn secret_key<V: Lanes, const W: usize>(
    params: &Params,
    scheme: SchemeId,
    seed: &[u8; SEED_BYTES],
    store: &mut [Line],
    mut arena: Arena,
) {
    choose::<V, W>(params, scheme, seed, store, arena.scope());
    let (.., parent) = ExpandedKey::<V, W>::places(params, store);
    ParentCode::<V, W>::prepare_decoder(params, parent, arena);
}
