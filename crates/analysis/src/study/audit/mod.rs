//! Every structural test, run on one public key.

mod paper_tests;
mod recovery;
mod report;

use std::time::Duration;

use lgs::{Kem, Params, internals::ops::SchemeId};
use rand_core::Rng as _;

use super::timed;
use crate::{Job, Result, attack::PublicCode, random, schemes::SecretKey};
pub use report::{Outcome, Report, Step, Test, Verdict};

/// What to audit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject<'a> {
    /// A new key from the library.
    Fresh,
    /// A uniform matrix of a key's size.
    Control,
    /// These bytes, as a public key of any of the three schemes.
    Key(&'a [u8]),
}

/// What every test is given. No secret is in it.
struct Context<'a> {
    public: PublicCode,
    seed: u64,
    job: Job<'a>,
}

/// Runs each test that applies and fits the job's limit. Of the others, the report says why not.
pub fn run(params: &Params, subject: Subject, seed: u64, job: &Job) -> Result<Report> {
    job.admit(PublicCode::work(params))?;
    let step = job.steps(5);
    let rng = &mut random::seeded(seed);
    let (key, secret) = match subject {
        Subject::Key(bytes) => (bytes.to_vec(), None),
        Subject::Control => {
            let mut bytes = vec![0; params.public_key_bytes()];
            rng.fill_bytes(&mut bytes);
            (bytes, None)
        }
        Subject::Fresh => {
            let (public, secret) = lgs::generate::<Kem, _>(params, rng)?;
            let secret = SecretKey::from_seed(params, SchemeId::Kem, secret.as_bytes())?;
            (public.as_bytes().to_vec(), Some(secret))
        }
    };
    let (public, reading) = timed(|| PublicCode::from_key(params, &key));
    let context = &Context { public: public?, seed, job: Job { progress: &|_, _| {}, ..*job } };
    step();

    // The recovery runs first and by itself, so that its time is its own.
    let recovery = recovery::run(context);
    step();
    let counted = |result| {
        step();
        result
    };
    let (stabilizers, overbeck) = rayon::join(
        || counted(paper_tests::stabilizers(context)),
        || counted(paper_tests::overbeck(context, secret.as_ref())),
    );
    let completions = paper_tests::completions(context);
    step();

    let is_recovered = recovery.iter().any(|step| step.outcome == Outcome::Recovered);
    let recovery_time = reading + recovery.iter().map(|step| step.time).sum::<Duration>();
    let steps = [stabilizers].into_iter().chain(completions).chain([overbeck]).chain(recovery);
    Ok(Report { steps: steps.collect(), recovery_time: is_recovered.then_some(recovery_time) })
}
