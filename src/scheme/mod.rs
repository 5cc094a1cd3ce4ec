//! The paper's two encryption schemes, and the keys that they share.

pub(crate) mod kem;
mod keys;
pub(crate) mod mceliece;
pub(crate) mod niederreiter;

pub(crate) use keys::{PublicKey, SecretKey, store_lines};
