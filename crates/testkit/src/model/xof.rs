//! SHAKE256: the format's tagged hashes, and repeatable test data.

use lgs::{
    Params,
    internals::{Element, ops::SchemeId, secret_parts},
};
use sha3::{
    Shake256, Shake256Reader,
    digest::{ExtendableOutput, Update, XofReader},
};

use super::{Word, clear_padding, symbol_bits};

/// The output of SHAKE256.
pub struct Stream(Shake256Reader);

impl Stream {
    /// The stream that `label` names.
    pub fn new(label: impl AsRef<[u8]>) -> Self {
        Self(Shake256::default().chain(label).finalize_xof())
    }

    fn tagged(params: &Params, domain: u8, input: &[u8]) -> Self {
        let sizes = [symbol_bits(params), params.delta(), params.m(), params.k()].map(|n| n as u8);
        let k_prime = (params.k_prime() as u16).to_le_bytes();
        Self::new([b"LGS1".as_slice(), &[domain], &sizes, &k_prime, input].concat())
    }

    /// The stream that a secret key expands to.
    pub fn of_key(params: &Params, scheme: SchemeId, seed: &[u8; 32]) -> Self {
        let domain = match scheme {
            SchemeId::Kem => 0,
            SchemeId::McEliece => 1,
            SchemeId::Niederreiter => 5,
        };
        Self::tagged(params, domain, seed)
    }

    /// The stream that an error is drawn from.
    pub fn of_error(params: &Params, coins: &[u8; 32]) -> Self {
        Self::tagged(params, 2, coins)
    }

    /// The next `count` bytes.
    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        let mut bytes = vec![0; count];
        self.0.read(&mut bytes);
        bytes
    }

    /// The next 32 bytes.
    pub fn seed(&mut self) -> [u8; 32] {
        self.bytes(32).try_into().expect("32 bytes were read")
    }

    /// The next `count` bits, with zero padding.
    pub fn bits(&mut self, count: usize) -> Vec<u8> {
        let mut bytes = self.bytes(count.div_ceil(8));
        clear_padding(&mut bytes, count);
        bytes
    }

    /// The next `N` bits, as an element of `L`.
    pub fn element(&mut self, params: &Params) -> Element {
        let mut bytes = self.bits(params.m() * symbol_bits(params));
        bytes.resize(32, 0);
        let limbs = bytes.as_chunks().0;
        Element(std::array::from_fn(|index| u64::from_le_bytes(limbs[index])))
    }

    /// `m` random symbols.
    pub fn vector(&mut self, params: &Params) -> Vec<u8> {
        self.bytes(params.m()).iter().map(|byte| byte % params.q() as u8).collect()
    }

    /// A random word of exactly this rank.
    pub fn word_of_rank(&mut self, params: &Params, rank: usize) -> Word {
        assert!(rank <= params.m());
        loop {
            let word = (0..rank).fold(Word::zero(params), |sum, _| {
                sum + &Word::outer(params, &self.vector(params), &self.vector(params))
            });
            if word.rank() == rank {
                return word;
            }
        }
    }
}

fn shared_secret(params: &Params, domain: u8, secret: &[u8], ct: &[u8]) -> [u8; 32] {
    let mut input = secret.to_vec();
    input.resize(params.word_bytes().max(32), 0);
    input.extend(ct);
    Stream::tagged(params, domain, &input).seed()
}

pub(crate) fn accepted_secret(params: &Params, error: &Word, ct: &[u8]) -> [u8; 32] {
    shared_secret(params, 3, &error.pack(), ct)
}

pub(crate) fn rejected_secret(params: &Params, z: &[u8; 32], ct: &[u8]) -> [u8; 32] {
    shared_secret(params, 4, z, ct)
}

/// Whether `seed` expands with no draw skipped. Such seeds all make the same values public.
pub fn skips_no_draw(params: &Params, scheme: SchemeId, seed: &[u8; 32]) -> bool {
    let mut stream = Stream::of_key(params, scheme, seed);
    stream.bytes(64);
    let draws: Vec<_> = (0..2 * params.m()).map(|_| stream.element(params)).collect();
    if params.delta() > 1 {
        (1..params.delta()).for_each(|_| _ = stream.element(params));
        let mut multiplier = || stream.bits(params.delta() * symbol_bits(params));
        if (0..params.m()).any(|_| multiplier().iter().all(|&byte| byte == 0)) {
            return false;
        }
    }
    let parts = secret_parts(params, scheme, seed).expect("memory suffices");
    [parts.basis, parts.h].concat() == draws
}
