//! Secrets for the probes that compare two runs.

use lgs::{Params, internals::ops::SchemeId};
use testkit::oracle::{Stream, skips_no_draw};

pub const SCHEMES: [SchemeId; 3] = [SchemeId::Kem, SchemeId::McEliece, SchemeId::Niederreiter];

/// How many seeds are tried in the search for one that skips no draw.
const SEARCH: usize = 1 << 15;

/// The `secrets` of c-tests/support/fixture.h.
#[derive(Clone, Copy)]
pub struct Secrets {
    pub keys: [[u8; 32]; 3],
    pub coins: [u8; 32],
}

impl Secrets {
    pub fn random(stream: &mut Stream) -> Self {
        Self { keys: SCHEMES.map(|_| stream.seed()), coins: stream.seed() }
    }

    /// Secrets whose keys skip no draw. With `q = 2` and `δ = 2`, a large set has too few to find.
    pub fn without_skips(params: &Params, stream: &mut Stream) -> Option<Self> {
        let mut secrets = Self::random(stream);
        for (key, scheme) in secrets.keys.iter_mut().zip(SCHEMES) {
            let mut seeds = (0..SEARCH).map(|_| stream.seed());
            *key = seeds.find(|seed| skips_no_draw(params, scheme, seed))?;
        }
        Some(secrets)
    }

    pub fn to_hex(self) -> String {
        hex::encode(self.keys.as_flattened()) + &hex::encode(self.coins)
    }
}
