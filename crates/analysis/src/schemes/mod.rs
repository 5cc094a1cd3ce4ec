//! Algorithms 1 to 6, line by line. They are the reference for the library, not a substitute.
//!
//! ```
//! use lgs_analysis::schemes::mceliece;
//!
//! let (params, rng) = ("4,2,9,5,33".parse()?, &mut lgs_analysis::seeded(1));
//! let (public, secret) = mceliece::generate(&params, rng);
//! let message = vec![3; 33];
//! let ciphertext = mceliece::encrypt(&public, &message, rng);
//! assert_eq!(mceliece::decrypt(&public, &secret, &ciphertext), Some(message));
//! # Ok::<(), lgs::Error>(())
//! ```
//!
//! `generate` takes one of the library's sets. Its two halves take any [`Set`]:
//!
//! ```
//! use lgs_analysis::{Set, schemes::{self, mceliece}};
//!
//! let (set, rng): (Set, _) = ("9,1,8,3,20,n=7".parse()?, &mut lgs_analysis::seeded(1));
//! let (secret, p) = schemes::choose(set, rng);
//! let public = mceliece::PublicKey::derive(&secret, &p);
//! let ciphertext = mceliece::encrypt(&public, &[8; 20], rng);
//! assert_eq!(mceliece::decrypt(&public, &secret, &ciphertext), Some(vec![8; 20]));
//! # Ok::<(), lgs_analysis::Error>(())
//! ```

pub mod mceliece;
pub mod niederreiter;

use lgs::{Params, SchemeId, hazmat::secret_parts};

use crate::{
    Result, Rng, Set,
    algebra::{Basis, Field, Matrix},
    codes::Gabidulin,
};

/// The secret key `(B, g, λ, k)` of both schemes.
#[derive(Clone, Debug)]
pub struct SecretKey {
    /// The basis `B`.
    pub basis: Basis,
    /// The parent code `G_λ(g, k)`.
    pub parent: Gabidulin,
}

impl SecretKey {
    /// A uniform key.
    pub fn random(set: impl Into<Set>, rng: &mut Rng) -> Self {
        let set = set.into();
        let field = set.field();
        let parent = Gabidulin::random(field, set.n(), set.k(), set.delta(), rng);
        Self { parent: parent.expect("a set's sizes are valid"), basis: Basis::random(field, rng) }
    }

    /// The key that the library expands from a seed.
    pub fn from_seed(params: &Params, scheme: SchemeId, seed: &[u8; 32]) -> Result<Self> {
        let (field, parts) = (Field::of(params), secret_parts(params, scheme, seed)?);
        let [basis, h, mu] = [parts.basis, parts.h, parts.mu]
            .map(|part| Vec::from_iter(part.into_iter().map(Into::into)));
        // The library describes the parent by its parity checks.
        let checks = Gabidulin::new(field, h, params.m() - params.k())?;
        let parent = checks.with_lambda(mu)?.dual();
        Ok(Self { basis: Basis::new(field, &basis)?, parent })
    }

    /// `P·G_λ^vec`, which generates the public code.
    pub fn subcode_generator(&self, p: &Matrix) -> Matrix {
        p * &self.parent.code().expanded_generator(&self.basis)
    }
}

/// The random choices of Algorithms 1 and 4: the secret key, and `P`.
pub fn choose(set: impl Into<Set>, rng: &mut Rng) -> (SecretKey, Matrix) {
    let set = set.into();
    let secret = SecretKey::random(set, rng);
    (secret, Matrix::random_full_rank(set.q(), set.k_prime(), set.k() * set.m(), rng))
}
