//! A set's dimensions, and the sizes that follow from them.

use std::{fmt, str::FromStr};

use lgs::{Params, Rule, hazmat::split_scheme};

use crate::{Error, Result, error::require};

/// So that every size fits in 64 bits.
const MAX_LENGTH: usize = 30000;

/// What the distinguishers need to know of a parameter set, apart from `c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The extension degree.
    pub m: usize,
    /// The length, at most `m`.
    pub n: usize,
    /// The parent's dimension, with `1 ≤ k < n`.
    pub k: usize,
}

/// `(q, δ, m, k, k')` and a length `n ≤ m`, for any prime power `q` below `2^64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuple {
    q: u64,
    p: u64,
    delta: usize,
    shape: Shape,
    k_prime: usize,
}

impl Tuple {
    /// Checks the paper's rules. The length is `m`.
    pub fn new(q: u64, delta: usize, m: usize, k: usize, k_prime: usize) -> Result<Self> {
        let rule = |holds: bool, rule| holds.then_some(()).ok_or(lgs::Error::InvalidSet(rule));
        let p =
            prime_of(q).ok_or(Error::Invalid("invalid parameter set: q must be a prime power"))?;
        require(m <= MAX_LENGTH, "invalid parameter set: m must be at most 30000")?;
        rule((1..m).contains(&k), Rule::ParentDimension)?;
        rule(delta >= 1, Rule::Delta)?;
        rule(delta <= (m - k) / 2, Rule::ErrorRank)?;
        rule((1..k * m).contains(&k_prime), Rule::SubcodeDimension)?;
        rule(!k_prime.is_multiple_of(m), Rule::SubcodeMultiple)?;
        Ok(Self { q, p, delta, shape: Shape { m, n: m, k }, k_prime })
    }

    /// The same tuple at the length `n`.
    pub fn with_length(&self, n: usize) -> Result<Self> {
        let fits = (self.k() + 2 * self.delta..=self.m()).contains(&n);
        require(fits, "invalid parameter set: the length n must be from k + 2*delta to m")?;
        Ok(Self { shape: Shape { n, ..self.shape }, ..*self })
    }

    /// The same parent with another subcode dimension, if that is valid.
    pub fn with_k_prime(&self, k_prime: usize) -> Option<Self> {
        let is_valid = k_prime < self.k() * self.m() && !k_prime.is_multiple_of(self.m());
        is_valid.then_some(Self { k_prime, ..*self })
    }

    /// The named set with these values, if there is one.
    pub fn named(&self) -> Option<&'static Params> {
        Params::all().iter().find(|&params| Self::from(params) == *self)
    }

    /// The size of the base field.
    pub fn q(&self) -> u64 {
        self.q
    }

    /// Its characteristic.
    pub fn p(&self) -> u64 {
        self.p
    }

    /// The rank weight of `λ⁻¹`.
    pub fn delta(&self) -> usize {
        self.delta
    }

    /// The extension degree.
    pub fn m(&self) -> usize {
        self.shape.m
    }

    /// The length.
    pub fn n(&self) -> usize {
        self.shape.n
    }

    /// The parent's dimension.
    pub fn k(&self) -> usize {
        self.shape.k
    }

    /// The public code's dimension.
    pub fn k_prime(&self) -> usize {
        self.k_prime
    }

    /// `m`, `n` and `k`.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The rank of an error.
    pub fn t(&self) -> usize {
        (self.n() - self.k()) / (2 * self.delta)
    }

    /// `km − k'`.
    pub fn c(&self) -> usize {
        self.k() * self.m() - self.k_prime
    }

    /// The public code's parity checks, `mn − k'`.
    pub fn r(&self) -> usize {
        self.m() * self.n() - self.k_prime
    }

    /// `log2(q)`.
    pub fn symbol_bits(&self) -> f64 {
        (self.q as f64).log2()
    }

    /// `r·log2(q)` bits, rounded up to bytes.
    pub fn ciphertext_bytes(&self) -> u64 {
        (self.ciphertext_bits() / 8.0).ceil() as u64
    }

    /// `k'r·log2(q)` bits, rounded up to bytes.
    pub fn public_key_bytes(&self) -> u64 {
        (self.public_key_bits() / 8.0).ceil() as u64
    }

    /// The same in the unit of the paper's tables, and not rounded.
    pub fn public_key_kilobytes(&self) -> f64 {
        self.public_key_bits() / 8000.0
    }

    /// What each guess of `a` columns costs before anything is solved. Guesses that differ only in
    /// the last column share the rest of their work, which leaves one elimination of size `m`.
    pub(crate) fn reduction_bits(&self, a: usize, omega: f64) -> f64 {
        if a == 0 { 0.0 } else { omega * (self.m() as f64).log2() }
    }

    /// The variables worth guessing after `a` columns, before a system is solved. More than `t` cost
    /// more than another column, which removes `m`.
    pub(crate) fn most_guessed_variables(&self, a: usize) -> usize {
        (self.k_prime - a * self.m() - 1).min(self.t())
    }

    fn ciphertext_bits(&self) -> f64 {
        self.r() as f64 * self.symbol_bits()
    }

    fn public_key_bits(&self) -> f64 {
        self.k_prime as f64 * self.ciphertext_bits()
    }
}

/// The prime that `q` is a power of.
fn prime_of(q: u64) -> Option<u64> {
    // A root of order 2 or more is below 2^32, so a float rounds to it exactly.
    let root = |order: u32| {
        let root = (q as f64).powf(1.0 / f64::from(order)).round() as u64;
        (root.checked_pow(order) == Some(q)).then_some(root)
    };
    let roots = (2..=q.max(1).ilog2()).filter_map(root);
    [q].into_iter().chain(roots).find(|&root| primal_check::miller_rabin(root))
}

impl From<&Params> for Tuple {
    fn from(params: &Params) -> Self {
        let shape = Shape { m: params.m(), n: params.m(), k: params.k() };
        Self { q: params.q() as u64, p: 2, delta: params.delta(), shape, k_prime: params.k_prime() }
    }
}

/// Reads a set's name, or `q,δ,m,k,k'`. A scheme's name may come first, and a length last, as in
/// `3,1,12,6,65,n=10`. After five numbers, `n=` may be left out.
impl FromStr for Tuple {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = split_scheme(text.trim()).1.to_ascii_lowercase();
        let mut parts: Vec<_> = text.split(',').map(str::trim).collect();
        let (count, last) = (parts.len(), parts[parts.len() - 1]);
        let named = last.strip_prefix('n').and_then(|rest| rest.trim_start().strip_prefix('='));
        let length = named.map(str::trim_start).or((count == 6).then_some(last));
        parts.truncate(count - usize::from(length.is_some()));

        let malformed = Error::Invalid(
            "a tuple is q,delta,m,k,k': five whole numbers below 2^64, and then perhaps n=LENGTH",
        );
        let number = |part: &str| part.parse::<u64>().map_err(|_| malformed.clone());
        let size = |part| Result::Ok(usize::try_from(number(part)?).unwrap_or(usize::MAX));
        let tuple = match parts[..] {
            [q, delta, m, k, k_prime] => {
                Self::new(number(q)?, size(delta)?, size(m)?, size(k)?, size(k_prime)?)?
            }
            [name] => {
                let named = Params::all().iter().find(|set| set.name() == Some(name));
                named.ok_or(lgs::Error::UnknownSet)?.into()
            }
            _ => return Err(malformed),
        };
        length.map_or(Ok(tuple), |n| tuple.with_length(size(n)?))
    }
}

/// Writes what [`FromStr`] reads: the name, or else the numbers.
impl fmt::Display for Tuple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { q, delta, shape: Shape { m, n, k }, k_prime, .. } = self;
        match self.named() {
            Some(params) => params.fmt(f),
            None if n == m => write!(f, "{q},{delta},{m},{k},{k_prime}"),
            None => write!(f, "{q},{delta},{m},{k},{k_prime},n={n}"),
        }
    }
}
