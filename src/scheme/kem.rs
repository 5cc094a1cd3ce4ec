//! The KEM: LGS-Niederreiter on a random error, hashed, with implicit rejection.

use crate::{
    backend::Lanes,
    base::{
        arena::Arena,
        params::{SEED_BYTES, SHARED_SECRET_BYTES},
    },
    math::{
        hash::{self, domain},
        sample,
    },
    scheme::{PublicKey, SecretKey, niederreiter},
};

/// `ct = H·E`, and `ss = SHAKE256(tag(3) ‖ pad(E) ‖ ct)`.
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

/// The same `ss` if an `E` of rank exactly `t` has the syndrome `ct`, and otherwise
/// `SHAKE256(tag(4) ‖ pad(z) ‖ ct)`. One hash serves both cases: only its input is selected.
pub(crate) fn decapsulate<'a, V: Lanes, const W: usize>(
    key: &SecretKey<'a, V, W>,
    ct: &[u8],
    ss: &mut [u8; SHARED_SECRET_BYTES],
    mut arena: Arena<'a>,
) {
    let mut decoding = niederreiter::invert(key, ct, &mut arena);
    let (reject, secret) = (!decoding.exactly_t, decoding.error.padded());
    reject.overwrite(secret, key.z);
    let domain = reject.select(domain::REJECT.into(), domain::ACCEPT.into()) as u8;
    hash::shared_secret::<V>(key.params, domain, secret, ct, ss);
}
