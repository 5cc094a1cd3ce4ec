//! Every attack, run on one public key.

mod audited;
mod budget;
mod certificate;
mod challenge;
mod context;
mod decoding;
mod given_key;
mod given_matrix;
mod paper_tests;
mod reading;
mod recovery;
mod report;
mod run;

pub use audited::{Audited, Plaintext};
use budget::Budget;
use context::Context;
pub use given_key::GivenKey;
pub use given_matrix::GivenMatrix;
pub use reading::{Notation, Reading};
pub use report::{Attempt, Findings, Outcome, Report, Step, Test, Verdict};
pub use run::{Subject, examine_code, examine_key, run};
