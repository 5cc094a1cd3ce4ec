//! The KEM: LGS-Niederreiter on a random error, hashed, with implicit rejection.

use crate::{
    backend::Lanes,
    base::{
        arena::Arena,
        params::{Params, SEED_BYTES, SHARED_SECRET_BYTES},
    },
    math::{
        hash::{self, domain},
        sample,
        word::Word,
    },
    scheme::{ExpandedKey, PublicKey, niederreiter},
};

pub(crate) fn encapsulate_lines<V: Lanes, const W: usize>(key: PublicKey) -> usize {
    sample::error_lines::<V, W>(key.params).max(Word::lines(key.params) + key.syndrome_lines::<V>())
}

/// Algorithm 5 on a random error: `ct = H·E`, and `ss = SHAKE256(tag(3) ‖ pad(E) ‖ ct)`.
pub(crate) fn encapsulate<'a, V: Lanes, const W: usize>(
    key: PublicKey<'a>,
    coins: &[u8; SEED_BYTES],
    ct: &mut [u8],
    ss: &mut [u8; SHARED_SECRET_BYTES],
    mut arena: Arena<'a>,
) {
    let mut error = sample::error::<V, W>(key.params, coins, &mut arena);
    key.syndrome::<V>(&error, ct, arena);
    hash::shared_secret::<V>(key.params, domain::ACCEPT, error.padded(), ct, ss);
}

pub(crate) fn decapsulate_lines<V: Lanes, const W: usize>(params: &Params) -> usize {
    niederreiter::invert_lines::<V, W>(params)
}

/// The same `ss` if an `E` of rank exactly `t` has the syndrome `ct`, and otherwise
/// `SHAKE256(tag(4) ‖ pad(z) ‖ ct)`. One hash serves both cases: only its input is selected.
pub(crate) fn decapsulate<'a, V: Lanes, const W: usize>(
    key: &ExpandedKey<'a, V, W>,
    ct: &[u8],
    ss: &mut [u8; SHARED_SECRET_BYTES],
    mut arena: Arena<'a>,
) {
    let mut decoding = niederreiter::invert(key, ct, &mut arena);
    let reject = !(decoding.found & decoding.rank.exactly(key.params.t()));
    let secret = decoding.error.padded();
    reject.overwrite(secret, key.z);
    let domain = reject.select(domain::REJECT.into(), domain::ACCEPT.into()) as u8;
    hash::shared_secret::<V>(key.params, domain, secret, ct, ss);
}
