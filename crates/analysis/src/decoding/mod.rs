//! The decoding attacks of section VI-B, as programs that find the error in a received word.
//!
//! They use nothing but the public code, and work as well on a random one. A [`Strategy`] repeats
//! one random guess until it is right: that `a` combinations of the error's columns are zero, that
//! `h` more lower its rank, and the values of some variables. A solver does the rest.
//!
//! ```
//! use lgs_analysis::algebra::{Matrix, unfold};
//! use lgs_analysis::estimate::{Form, Solver};
//! use lgs_analysis::{attack::PublicCode, decoding::Strategy};
//!
//! let (params, rng) = ("4,1,10,4,23".parse()?, &mut lgs_analysis::seeded(1));
//! let code = PublicCode::random(&params, rng);
//! let error = Matrix::random_of_rank(4, 10, 10, params.t(), rng);
//! let received = unfold(&(&code.code().words()[0] + &error));
//!
//! let strategy = Strategy::cheapest(code.target(), Solver::SupportMinors, Form::Hybrid).unwrap();
//! let run = strategy.run(code.target(), &received, 1, |_| true);
//! assert_eq!(run.error, Some(unfold(&error)));
//! # Ok::<(), lgs::Error>(())
//! ```

mod instance;
mod strategy;

pub use strategy::{Run, Strategy};
