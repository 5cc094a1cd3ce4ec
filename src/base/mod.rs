//! What every layer rests on: errors, parameters, bits, working memory, constant-time primitives
//! and the operating system.

pub(crate) mod arena;
pub(crate) mod bits;
pub(crate) mod ct;
pub(crate) mod error;
pub(crate) mod os;
pub(crate) mod params;
