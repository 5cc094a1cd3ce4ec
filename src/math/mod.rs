//! Fields, linear algebra, `q`-polynomials, hashing and sampling, written once for all back ends.

pub(crate) mod field;
pub(crate) mod hash;
pub(crate) mod linalg;
pub(crate) mod qpoly;
pub(crate) mod sample;
pub(crate) mod word;
