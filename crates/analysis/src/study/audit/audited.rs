//! An audit from its input to its proof, as the command and the Python package give it.

use super::{Findings, Reading, Subject, examine_key};
use crate::{Job, Result, Set};

/// A plaintext, in the form of its ciphertext.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plaintext {
    /// In the library's format.
    Bytes(Vec<u8>),
    /// One integer for each symbol.
    Row(Vec<u8>),
}

/// What was audited, and all that came of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audited {
    /// The set.
    pub set: Set,
    /// What the key was, in words.
    pub subject: String,
    /// The seed that repeats the run.
    pub seed: u64,
    /// The tests, and the key.
    pub findings: Findings,
    /// That of the given ciphertext, if the findings led to it.
    pub plaintext: Option<Plaintext>,
    /// The reading that a matrix's entries fit, if it is not the usual one.
    pub other_reading: Option<Reading>,
    /// The first reading that the limit left no time for.
    pub untried: Option<Reading>,
}

impl Audited {
    pub(super) fn new(set: Set, subject: impl ToString, seed: u64, findings: Findings) -> Self {
        let subject = subject.to_string();
        Self { set, subject, seed, findings, plaintext: None, other_reading: None, untried: None }
    }

    /// Audits a fresh key, or as a control a random matrix of its size.
    pub fn drawn(set: Set, is_control: bool, seed: u64, job: &Job) -> Result<Self> {
        let (subject, words) = match is_control {
            true => (Subject::Control, "a random matrix"),
            false => (Subject::Fresh, "a fresh key"),
        };
        Ok(Self::new(set, words, seed, examine_key(set, subject, None, seed, job)?))
    }
}
