//! Why a request is refused.

use std::fmt;

use crate::Work;

/// The result of a request that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a request is refused.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// An argument breaks this rule.
    Invalid(&'static str),
    /// The request would take more than the limit allows.
    TooLarge {
        /// What the request would take.
        work: Work,
        /// The limit in force.
        max_seconds: f64,
    },
    /// A matrix has another rank than a key's.
    WrongRank,
    /// No word has the given syndrome.
    Contradiction,
    /// The system gave no thread, for this reason.
    NoThread(String),
    /// The library refused.
    Library(lgs::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(rule) => f.write_str(rule),
            Self::TooLarge { work, .. } if !work.fits_in_memory() => {
                write!(f, "too large: estimated cost {work}, and too much memory")
            }
            Self::TooLarge { work, max_seconds } => {
                write!(f, "too large: estimated cost {work}; the limit is {max_seconds} s")
            }
            Self::WrongRank => f.write_str("the code's dimension must be k'"),
            Self::Contradiction => f.write_str(
                "no word has this syndrome: it breaks a dependency among the matrix's rows",
            ),
            Self::NoThread(reason) => write!(f, "cannot start a thread: {reason}"),
            Self::Library(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<lgs::Error> for Error {
    fn from(error: lgs::Error) -> Self {
        Self::Library(error)
    }
}

/// Fails with `rule` unless it `holds`.
pub(crate) fn require(holds: bool, rule: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Invalid(rule)) }
}
