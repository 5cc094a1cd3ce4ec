//! Parameter sets as the paper allows them, beyond those of the library.

mod tuple;

use std::{
    fmt,
    ops::{Deref, RangeInclusive},
    str::FromStr,
};

use lgs::Params;

use crate::{Error, Result, algebra::Field};
pub use tuple::{Shape, Tuple};

/// A [`Tuple`] that the study tools can run: `q` is at most 256, and `m` at most 128.
///
/// Each of the library's sets is one, and a function that takes a `Set` takes those too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set {
    tuple: Tuple,
    field: Field,
    params: Option<Params>,
}

impl Set {
    /// The size of the base field.
    pub fn q(&self) -> usize {
        self.field.q()
    }

    /// The field `L`.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The same set in the library, which fails unless it has a byte format.
    pub fn library(&self) -> Result<&Params> {
        self.params.as_ref().ok_or(Error::Invalid(
            "this set is for study, and has no byte format: that needs n = m, q = 2, 4, 8 or 16, and \
             m*log2(q) <= 256",
        ))
    }

    /// The lengths of a code that is given for this set. If that has `n = m`, the code says which.
    pub fn lengths(&self) -> RangeInclusive<usize> {
        let shortest = if self.n() == self.m() { self.k() + 2 * self.delta() } else { self.n() };
        shortest..=self.n()
    }

    /// The same set at the length `n`.
    pub fn with_length(&self, n: usize) -> Result<Self> {
        if n == self.n() { Ok(*self) } else { self.tuple.with_length(n)?.try_into() }
    }
}

impl Deref for Set {
    type Target = Tuple;

    fn deref(&self) -> &Tuple {
        &self.tuple
    }
}

impl TryFrom<Tuple> for Set {
    type Error = Error;

    fn try_from(tuple: Tuple) -> Result<Self> {
        let (q, m) = (usize::try_from(tuple.q()).unwrap_or(0), tuple.m());
        let in_library = || Params::new(q, tuple.delta(), m, tuple.k(), tuple.k_prime()).ok();
        match (tuple.n() == m).then(in_library).flatten() {
            Some(params) => Ok(params.into()),
            None => Ok(Self { tuple, field: Field::new(q, m)?, params: None }),
        }
    }
}

impl From<Params> for Set {
    fn from(params: Params) -> Self {
        Self { tuple: (&params).into(), field: Field::of(&params), params: Some(params) }
    }
}

impl<T: Into<Set> + Copy> From<&T> for Set {
    fn from(set: &T) -> Self {
        (*set).into()
    }
}

/// Reads what a [`Tuple`] does.
impl FromStr for Set {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Tuple>()?.try_into()
    }
}

impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tuple.fmt(f)
    }
}
