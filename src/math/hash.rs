//! SHAKE256, with a tag that separates each use and each parameter set.

use crate::{
    backend::{Lanes, Shake256},
    base::params::{Params, SEED_BYTES, SchemeId},
};

/// The byte of a tag that names its use.
pub(crate) mod domain {
    use super::SchemeId;

    pub const ERROR: u8 = 2;
    pub const ACCEPT: u8 = 3;
    pub const REJECT: u8 = 4;

    pub fn key(scheme: SchemeId) -> u8 {
        match scheme {
            SchemeId::Kem => 0,
            SchemeId::McEliece => 1,
            SchemeId::Niederreiter => 5,
        }
    }
}

fn tag(params: &Params, domain: u8) -> [u8; 11] {
    let [e, delta, m, k] = [params.e(), params.delta(), params.m(), params.k()].map(|n| n as u8);
    let [low, high] = (params.k_prime() as u16).to_le_bytes();
    [b'L', b'G', b'S', b'1', domain, e, delta, m, k, low, high]
}

/// `SHAKE256(tag(domain) ‖ seed)`.
#[inline(never)]
pub(crate) fn xof<V: Lanes>(params: &Params, domain: u8, seed: &[u8; SEED_BYTES]) -> V::Shake {
    V::Shake::of(&[&tag(params, domain), seed])
}

/// The first bytes of `SHAKE256(tag(domain) ‖ secret ‖ ct)`. The domain may be secret too.
#[inline(never)]
pub(crate) fn shared_secret<V: Lanes>(
    params: &Params,
    domain: u8,
    secret: &[u8],
    ct: &[u8],
    out: &mut [u8],
) {
    V::Shake::of(&[&tag(params, domain), secret, ct]).read(out);
}
