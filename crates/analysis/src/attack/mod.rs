//! Structural attacks: the paper's own (section VI-A), and the key recovery that breaks its sets.
//!
//! The recovery has two halves. A [`Plan`] or a [`Wedge`] is a linear system on the public code, whose
//! solutions, the [`Relations`], tell a key from a random matrix and give away the field. Then
//! [`recover_key`] finds the parent code in that field. `docs/security.md` explains both.

mod completion;
mod minors;
mod monomials;
mod multipliers;
mod obstacle;
mod overbeck;
mod plan;
mod public_code;
mod public_matrix;
mod recover;
mod relations;
mod support_minors;
mod system;
mod target;
mod wedge;

pub use crate::sets::Shape;
pub use completion::Completion;
pub use obstacle::Obstacle;
pub use overbeck::{overbeck_dimension, overbeck_matrix};
pub use plan::{Method, Plan};
pub use public_code::PublicCode;
pub use public_matrix::{PublicMatrix, Role};
pub use recover::recover_key;
pub use relations::Relations;
pub(crate) use support_minors::Domain;
pub use support_minors::SupportMinors;
pub use system::System;
pub use target::{Order, RecoveredKey, Target};
pub use wedge::Wedge;
