//! From the field to an equivalent secret key.

use std::fmt;

use super::{PublicCode, Target, multipliers};
use crate::{
    Rng,
    algebra::{Basis, Element},
    codes::{Gabidulin, VectorCode},
    schemes::SecretKey,
};

/// Codewords drawn beyond `k`. A dimension is missed with a probability of about `q^−32`.
const SPARE_WORDS: usize = 32;

/// Why a known field gave no key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The code spans this dimension over `L`, which is not `k`.
    Span(usize),
    /// The parent is too small to determine `λ`.
    TooSmallForMultipliers,
    /// The parent is not a λ-Gabidulin code that corrects `t` errors.
    NotGabidulin,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Span(dimension) => write!(f, "the code spans dimension {dimension}, not k"),
            Self::TooSmallForMultipliers => f.write_str(
                "finding the multipliers does not apply: of k and n-k, one must reach 3, the other 5",
            ),
            Self::NotGabidulin => f.write_str("no multipliers make the parent a Gabidulin code"),
        }
    }
}

impl std::error::Error for Obstacle {}

/// An equivalent secret key, from the public code and a basis equivalent to the secret one.
pub fn recover_key(
    public: &PublicCode,
    basis: Basis,
    rng: &mut Rng,
) -> Result<SecretKey, Obstacle> {
    public.target().recover_key(basis, rng)
}

impl Target {
    /// [`recover_key`], for a code of any length.
    pub fn recover_key(&self, basis: Basis, rng: &mut Rng) -> Result<SecretKey, Obstacle> {
        let (params, field) = (self.params(), self.field());
        let words = self.code().random_words(params.k() + SPARE_WORDS, rng);
        let rows = (0..words.rows()).map(|word| basis.contract_vector(&words.row(word)));
        let span = VectorCode::span(field, self.n(), rows.collect());
        if span.dimension() != params.k() {
            return Err(Obstacle::Span(span.dimension()));
        }
        let lambda = match params.delta() {
            1 => vec![Element::ONE; self.n()],
            _ => multipliers::find(&span, &basis)?,
        };
        let parent = Gabidulin::recognize(&span.scaled(&field.invert_each(&lambda)))
            .and_then(|plain| plain.with_lambda(lambda).ok())
            .filter(|parent| parent.radius() >= self.t())
            .ok_or(Obstacle::NotGabidulin)?;
        Ok(SecretKey { basis, parent })
    }
}
