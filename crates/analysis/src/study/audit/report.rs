//! What an audit found.

use std::{fmt, time::Duration};

use crate::{algebra::Matrix, attack::RecoveredKey, estimate::Attack, study::timed};

/// One of the audit's tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// The paper's stabilizer filter.
    Stabilizers,
    /// The paper's search for `A_3`, on `k + 1` columns.
    CompletionToDistinguish,
    /// The same on all columns, and then a key from its result.
    CompletionToRecover,
    /// The paper's Overbeck-like property. It uses the secret basis, so it sways no verdict.
    Overbeck,
    /// One [`System`](crate::attack::System), beside a random control.
    Distinguisher,
    /// A key from the distinguisher's solutions, tried on a fresh ciphertext.
    Recovery,
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Stabilizers => "stabilizers",
            Self::CompletionToDistinguish => "completion, to distinguish",
            Self::CompletionToRecover => "completion, to recover",
            Self::Overbeck => "Overbeck-like property",
            Self::Distinguisher => "distinguisher",
            Self::Recovery => "key recovery",
        })
    }
}

/// How a test ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It gave a key that decrypts.
    Recovered,
    /// It saw structure.
    Found,
    /// It saw none.
    Nothing,
    /// It ran, and settles nothing.
    Inconclusive,
    /// It does not apply to this set or this subject.
    NotApplicable,
    /// It applies, but would exceed the limit.
    TooCostly,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Recovered => "succeeds",
            Self::Found => "sees structure",
            Self::Nothing => "sees nothing",
            Self::Inconclusive => "inconclusive",
            Self::NotApplicable => "does not apply",
            Self::TooCostly => "not run",
        })
    }
}

/// An outcome, and its figures or its reason.
pub(super) type Finding = (Outcome, String);

/// One line of a report.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The test.
    pub test: Test,
    /// How it ended.
    pub outcome: Outcome,
    /// Its figures, or why it did not run.
    pub detail: String,
    /// How long it took.
    pub time: Duration,
}

impl Step {
    pub(super) fn run(test: Test, run: impl FnOnce() -> Finding) -> Self {
        let ((outcome, detail), time) = timed(run);
        Self { test, outcome, detail, time }
    }
}

/// One decoding attack's line of a report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The attack.
    pub attack: Attack,
    /// How it ended. [`Outcome::Recovered`] stands for a plaintext here, and not for a key.
    pub outcome: Outcome,
    /// Its figures, or why it did not run.
    pub detail: String,
    /// How long it took.
    pub time: Duration,
}

/// The conclusion of the structural tests. None of them says that a key is safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The public key gave a key that decapsulates.
    KeyRecovered,
    /// The matrix is not like a random one, but gave no key.
    StructureFound,
    /// The matrix lacks a structure that every key has.
    NoStructure,
    /// A distinguisher applies, but would exceed the limit.
    BeyondLimit,
    /// No distinguisher here reaches this set in under `2^128` operations.
    NoAttackApplies,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::KeyRecovered => "key recovered",
            Self::StructureFound => "structure found, but no key",
            Self::NoStructure => "no structure found",
            Self::BeyondLimit => "no attack implemented here applies within the limit",
            Self::NoAttackApplies => "no attack implemented here applies",
        })
    }
}

/// The result of an audit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// The paper's tests, then the distinguisher and the recovery.
    pub steps: Vec<Step>,
    /// From the public key's bytes to the shared secret, if the distinguisher led there.
    pub recovery_time: Option<Duration>,
}

impl Report {
    /// The conclusion.
    pub fn verdict(&self) -> Verdict {
        let any = |outcome, among: &dyn Fn(Test) -> bool| {
            self.steps.iter().any(|step| step.outcome == outcome && among(step.test))
        };
        let is_public = |test| test != Test::Overbeck;
        // Real keys pass the stabilizer test too, so passing it shows nothing.
        let catches_every_key = |test| is_public(test) && test != Test::Stabilizers;
        if any(Outcome::Recovered, &is_public) {
            Verdict::KeyRecovered
        } else if any(Outcome::Found, &is_public) {
            Verdict::StructureFound
        } else if any(Outcome::Nothing, &catches_every_key) {
            Verdict::NoStructure
        } else if any(Outcome::TooCostly, &|test| test == Test::Distinguisher) {
            Verdict::BeyondLimit
        } else {
            Verdict::NoAttackApplies
        }
    }
}

/// A report, with the decoding attacks and all that was won.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// The structural tests.
    pub report: Report,
    /// The decoding attacks that ran, or else what the cheapest would cost.
    pub decodings: Vec<Attempt>,
    /// The recovered key.
    pub key: Option<RecoveredKey>,
    /// The error in the given word, listed in that word's order.
    pub error: Option<Vec<u8>>,
    /// The public key, if the audit made it with the library.
    pub fresh_key: Option<Vec<u8>>,
    /// Its generator matrix instead, if the set has no byte format.
    pub fresh_generator: Option<Matrix>,
}

impl Findings {
    /// The conclusion as text: `plaintext recovered` if only decoding worked, or else the verdict.
    ///
    /// Decoding a fresh ciphertext does not outrank finding that the matrix is no key at all.
    pub fn conclusion(&self) -> String {
        let is_decoded = self.decodings.iter().any(|it| it.outcome == Outcome::Recovered);
        match self.report.verdict() {
            verdict @ Verdict::KeyRecovered => verdict.to_string(),
            verdict @ Verdict::NoStructure if self.error.is_none() => verdict.to_string(),
            _ if is_decoded => "plaintext recovered".into(),
            verdict => verdict.to_string(),
        }
    }
}
