//! LGS-Niederreiter, its KEM, and LGS-McEliece, from arXiv:2604.18282.
//!
//! **For research and evaluation only. These parameter sets are broken:** a public key gives away
//! an equivalent secret key in seconds. Protect no real data with them; use ML-KEM for that.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod error;
mod params;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod stabilizer;

pub use error::{Error, Rule};
pub use params::{Params, SEED_BYTES, SHARED_SECRET_BYTES};
