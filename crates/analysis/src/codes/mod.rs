//! The codes of sections II to V, and their stabilizer and annihilator algebras.
//!
//! ```
//! use lgs_analysis::algebra::{Basis, Field, Subspace};
//! use lgs_analysis::codes::{Gabidulin, Side, subspace_subcode};
//!
//! let (field, rng) = (Field::new(4, 6)?, &mut lgs_analysis::seeded(1));
//! let parent = Gabidulin::random(field, 6, 4, 1, rng)?;
//! let (basis, v) = (Basis::random(field, rng), Subspace::random(field, 5, rng));
//!
//! let subcode = subspace_subcode(&parent.code(), &v, &basis);
//! assert_eq!(subcode.dimension(), 18);
//! assert_eq!(subcode.stabilizer(Side::Right).len(), 6);
//! # Ok::<(), lgs_analysis::Error>(())
//! ```

mod gabidulin;
mod matrix_code;
mod stabilizer;
mod subspace_subcode;
mod vector_code;

pub use gabidulin::{Decoded, Gabidulin};
pub use matrix_code::MatrixCode;
pub use stabilizer::Side;
pub(crate) use stabilizer::stabilizer_work;
pub use subspace_subcode::{
    DimensionBounds, SubspaceEncoder, generalized_subspace_subcode, subspace_subcode,
};
pub use vector_code::VectorCode;
