//! The algebra, the estimator and the attacks of arXiv:2604.18282, at full size.
//!
//! **Everything here takes variable time and wipes nothing.** It serves to study the schemes, and is
//! no part of the C library. It breaks the paper's 19 sets. No attack that it knows breaks the default
//! set, but that design is new and unreviewed.
//!
//! A [`Set`] has any prime power `q` up to 256, any `m` up to 128, and any length `n ≤ m`. The
//! [estimator](estimate) goes further.
//!
//! ```
//! use lgs::{Kem, Params};
//! use lgs_analysis::attack::{self, Plan, PublicCode};
//!
//! let (params, rng) = (Params::by_name("q16m17k11")?, &mut lgs_analysis::seeded(1));
//! let (public, _) = lgs::generate::<Kem, _>(&params, rng)?;
//!
//! let code = PublicCode::from_key(&params, public.as_bytes())?;
//! let relations = Plan::minors(2, code.shape()).solve(code.code(), params.k(), rng);
//! let basis = relations.field_basis(code.field(), rng).unwrap();
//! let key = attack::recover_key(&code, basis, rng)?;
//!
//! let (ciphertext, sent) = public.encapsulate(rng)?;
//! assert_eq!(code.decapsulate(&key, ciphertext.as_bytes()), Some(*sent.as_bytes()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A value that the mathematics forbids, such as a dependent basis, is an [`Error`]. Operands whose
//! shapes do not match are a bug in the caller, and panic.

// The layers, lowest first. Each group imports only from the groups before it.

mod error;

mod interrupt;

mod counting;
mod job;
mod random;
mod work;

pub mod algebra;

mod sets;

pub mod codes;

pub mod schemes;

pub mod attack;

pub mod estimate;

pub mod decoding;

pub mod study;

pub mod tables;

pub use error::{Error, Result};
pub use interrupt::supervise;
pub use job::Job;
pub use random::{Rng, seeded};
pub use sets::Set;
pub use work::Work;
