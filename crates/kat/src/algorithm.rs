//! What a file holds answers for, and how a seed gives them.

use std::{fmt, str::FromStr};

use lgs::{
    Error, Kem, McEliece, Params, SEED_BYTES, SecretKey,
    internals::{SchemeId, split_scheme},
};

use crate::{
    drbg::{Drbg, Seed},
    record::{Field, Values},
};

/// A scheme that has response files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// The KEM.
    Kem,
    /// LGS-McEliece.
    McEliece,
}

impl Scheme {
    /// Both schemes.
    pub const ALL: [Self; 2] = [Self::Kem, Self::McEliece];

    /// A record's fields after `count`, in the order in which they are written.
    pub(crate) fn fields(self) -> [Field; 5] {
        match self {
            Self::Kem => [Field::Seed, Field::Pk, Field::Sk, Field::Ct, Field::Ss],
            Self::McEliece => [Field::Seed, Field::Pk, Field::Sk, Field::Msg, Field::Ct],
        }
    }

    pub(crate) fn ciphertext_bytes(self, params: &Params) -> usize {
        match self {
            Self::Kem => params.syndrome_bytes(),
            Self::McEliece => params.word_bytes(),
        }
    }

    fn prefix(self) -> &'static str {
        match self {
            Self::Kem => SchemeId::Kem.prefix(),
            Self::McEliece => SchemeId::McEliece.prefix(),
        }
    }
}

/// A scheme at one parameter set. As text it is the `CRYPTO_ALGNAME`, such as `LGS-KEM-q2m38k30`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Algorithm {
    /// The scheme.
    pub scheme: Scheme,
    /// The set, named or custom.
    pub params: Params,
}

impl Algorithm {
    /// The record that `seed` gives. It is an error unless its ciphertext decrypts correctly.
    pub(crate) fn answer(&self, seed: &Seed) -> Result<Values, Error> {
        let mut drbg = Drbg::new(seed);
        let mut values = Values::default();
        values.set(Field::Seed, *seed);
        values.set(Field::Sk, drbg.array::<SEED_BYTES>());
        let decrypts = match self.scheme {
            Scheme::Kem => {
                let secret = SecretKey::<Kem>::from_bytes(&self.params, &values[Field::Sk])?;
                let public = secret.public_key()?;
                let (ciphertext, shared) = public.encapsulate_derand(&drbg.array())?;
                values.set(Field::Pk, public.as_bytes());
                values.set(Field::Ct, ciphertext.as_bytes());
                values.set(Field::Ss, *shared.as_bytes());
                secret.decapsulate(&ciphertext)? == shared
            }
            Scheme::McEliece => {
                let secret = SecretKey::<McEliece>::from_bytes(&self.params, &values[Field::Sk])?;
                let public = secret.public_key()?;
                let mut message = vec![0; self.params.message_bytes()];
                drbg.fill(&mut message);
                clear_message_padding(&self.params, &mut message);
                let ciphertext = public.encrypt_derand(&message, &drbg.array())?;
                values.set(Field::Pk, public.as_bytes());
                values.set(Field::Msg, message);
                values.set(Field::Ct, ciphertext.as_bytes());
                *secret.decrypt(&ciphertext)?.as_bytes() == values[Field::Msg]
            }
        };
        if decrypts { Ok(values) } else { Err(Error::Decryption) }
    }
}

/// Makes a McEliece message of `params.message_bytes()` random bytes.
pub fn clear_message_padding(params: &Params, message: &mut [u8]) {
    let bits = params.k_prime() * params.q().ilog2() as usize;
    if let Some(partial) = message.get_mut(bits / 8) {
        *partial &= (1 << (bits % 8)) - 1;
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.scheme.prefix(), self.params)
    }
}

/// Reads the name in either letter case.
impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (scheme, set) = match split_scheme(text.trim()) {
            (Some(SchemeId::Kem), set) => (Scheme::Kem, set),
            (Some(SchemeId::McEliece), set) => (Scheme::McEliece, set),
            _ => return Err(Error::UnknownSet),
        };
        // `Params` would take a second scheme's name.
        if split_scheme(set.trim()).0.is_some() {
            return Err(Error::UnknownSet);
        }
        Ok(Self { scheme, params: set.to_ascii_lowercase().parse()? })
    }
}
