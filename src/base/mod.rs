//! What every layer rests on: errors, parameters, bits, working memory and constant-time primitives.

pub(crate) mod arena;
pub(crate) mod bits;
pub(crate) mod ct;
pub(crate) mod error;
pub(crate) mod params;
