//! The three schemes, and the byte strings that they take and give.

use std::fmt;

use clap::{
    ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};
use lgs::{Params, SEED_BYTES, internals::SchemeId};

/// A scheme, by the name that it has in options and in key files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Scheme {
    /// The KEM, for encaps and decaps
    Kem,
    /// Textbook LGS-McEliece, for encrypt and decrypt
    Mceliece,
    /// Bare LGS-Niederreiter, for encrypt and decrypt
    Niederreiter,
}

impl Scheme {
    pub const ALL: [Self; 3] = [Self::Kem, Self::Mceliece, Self::Niederreiter];

    /// For messages: "kem or mceliece".
    pub fn one_of(schemes: &[Self]) -> String {
        schemes.iter().map(Self::to_string).collect::<Vec<_>>().join(" or ")
    }

    /// For an option that takes only some of the schemes.
    pub fn parser(allowed: &[Self]) -> impl TypedValueParser<Value = Self> + use<> {
        PossibleValuesParser::new(allowed.iter().filter_map(Self::to_possible_value))
            .try_map(|name| Self::from_str(&name, false))
    }
}

impl From<SchemeId> for Scheme {
    fn from(scheme: SchemeId) -> Self {
        match scheme {
            SchemeId::Kem => Self::Kem,
            SchemeId::McEliece => Self::Mceliece,
            SchemeId::Niederreiter => Self::Niederreiter,
        }
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().expect("no scheme is skipped").get_name())
    }
}

/// Something that is read from a file, and whose size the set fixes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    PublicKey,
    SecretKey,
    Ciphertext(Scheme),
    /// The KEM has none.
    Message(Scheme),
}

impl Item {
    const SIZED_BY_SET: [Self; 6] = [
        Self::PublicKey,
        Self::Ciphertext(Scheme::Kem),
        Self::Ciphertext(Scheme::Mceliece),
        Self::Ciphertext(Scheme::Niederreiter),
        Self::Message(Scheme::Mceliece),
        Self::Message(Scheme::Niederreiter),
    ];

    /// The size in bytes.
    pub fn size(self, params: &Params) -> usize {
        self.bits(params).div_ceil(8)
    }

    /// The size in bits, without the padding.
    pub fn bits(self, params: &Params) -> usize {
        let symbols = match self {
            Self::SecretKey => return 8 * SEED_BYTES,
            Self::PublicKey => params.r() * params.k_prime(),
            Self::Ciphertext(Scheme::Mceliece) | Self::Message(Scheme::Niederreiter) => {
                params.m().pow(2)
            }
            Self::Ciphertext(_) => params.r(),
            Self::Message(_) => params.k_prime(),
        };
        symbols * params.q().ilog2() as usize
    }

    /// What else `size` bytes could be, as a clause that ends a message; empty if nothing.
    ///
    /// The likeliest slip is the right item of another set, so other items come only failing that.
    pub fn what_fits(self, size: usize) -> String {
        let fit = |item: Item| {
            let sets = Params::all().iter().filter(|set| item.size(set) == size);
            let sets: Vec<_> = sets.map(Params::to_string).collect();
            (!sets.is_empty()).then(|| format!("a {item} of {}", sets.join(" or ")))
        };
        let fits = match size {
            SEED_BYTES => "a secret key or a shared secret of any set".to_owned(),
            _ => fit(self).unwrap_or_else(|| {
                Self::SIZED_BY_SET.into_iter().filter_map(fit).collect::<Vec<_>>().join(", or ")
            }),
        };
        if fits.is_empty() { fits } else { format!("; that size fits {fits}") }
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PublicKey => f.write_str("public key"),
            Self::SecretKey => f.write_str("secret key"),
            Self::Ciphertext(scheme) => write!(f, "{scheme} ciphertext"),
            Self::Message(scheme) => write!(f, "{scheme} message"),
        }
    }
}
