//! The layers below the API, for this repository's tests and analysis tools.
//! Nothing here is stable, and nothing here takes care to wipe its results.

mod field;
mod parts;
mod random;

pub use crate::base::params::{FieldSpec, SEALED_PREFIX, split_scheme};
pub use crate::code::stabilizer::{Dense, Elimination, Matrix, SystematicCode};
pub use field::Element;
pub use parts::{SecretParts, error_word, keccak, secret_parts, shared_secret};
pub use random::SystemRng;

/// Every operation on byte strings, with the back end as an argument.
pub mod ops {
    pub use crate::api::ops::*;
}
