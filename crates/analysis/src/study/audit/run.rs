//! The order of an audit's tests, and their shares of the limit.

use std::time::Duration;

use lgs::{Kem, Params, SchemeId};
use rand_core::Rng as _;

use super::{
    Findings, Report,
    budget::{Budget, CONFIRMATION_SHARE},
    context::Context,
    decoding::Attacks,
    paper_tests, recovery,
};
use crate::{
    Job, Result, Set,
    attack::{Order, PublicCode, RecoveredKey, Target},
    codes::MatrixCode,
    error::require,
    random,
    schemes::SecretKey,
    study::{StudyKey, timed},
};

/// A key decrypts everything, so decoding then gets only this share of the limit.
const SHARE_AFTER_KEY: f64 = 0.01;

/// What to audit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject<'a> {
    /// A new key: the library's, or a [`StudyKey`] if the set has no byte format.
    Fresh,
    /// A uniform matrix of a key's size.
    Control,
    /// These bytes, as a public key of any of the three schemes.
    Key(&'a [u8]),
}

/// How far an audit goes.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// The structural tests alone.
    Structure,
    /// Decoding too, and the error in this word if there is one.
    Plaintext(Option<&'a [u8]>),
}

/// Runs each structural test that applies, until their forecasts together reach the job's limit.
/// Of the others, the report says why not.
pub fn run(set: impl Into<Set>, subject: Subject, seed: u64, job: &Job) -> Result<Report> {
    Ok(audit_set(&set.into(), subject, Goal::Structure, seed, job)?.report)
}

/// The same, and then the decoding attacks. It keeps the key that it recovers, and looks for the
/// error in `received`, an unfolded word.
///
/// Decoding works on any code, so it would show nothing about a control and is left out there.
pub fn examine_key(
    set: impl Into<Set>,
    subject: Subject,
    received: Option<&[u8]>,
    seed: u64,
    job: &Job,
) -> Result<Findings> {
    let is_control = subject == Subject::Control;
    let goal = if is_control { Goal::Structure } else { Goal::Plaintext(received) };
    audit_set(&set.into(), subject, goal, seed, job)
}

/// [`examine_key`] for a code of any length, which the library need not be able to hold.
pub fn examine_code(
    target: &Target,
    received: Option<&[u8]>,
    seed: u64,
    job: &Job,
) -> Result<Findings> {
    audit_code(target, Goal::Plaintext(received), seed, job)
}

pub(super) fn audit_code(target: &Target, goal: Goal, seed: u64, job: &Job) -> Result<Findings> {
    let context = Context::new(target, None, seed, Budget::new(job));
    context.budget.spend(PublicCode::work(target.params()))?;
    context.audit(goal, None, job)
}

fn audit_set(set: &Set, subject: Subject, goal: Goal, seed: u64, job: &Job) -> Result<Findings> {
    let budget = Budget::new(job);
    budget.spend(PublicCode::work(set))?;
    match (set.library(), subject) {
        (Ok(params), _) => audit_key(params, subject, goal, seed, budget, job),
        (Err(no_format), Subject::Key(_)) => Err(no_format),
        (Err(_), Subject::Control) => {
            let rng = &mut random::seeded(seed);
            let code = MatrixCode::random(set.q(), set.m(), set.n(), set.k_prime(), rng)?;
            Context::new(&Target::new(set, code)?, None, seed, budget).audit(goal, None, job)
        }
        (Err(_), Subject::Fresh) => {
            budget.spend(StudyKey::work(set))?;
            let key = StudyKey::generate(set, seed, job)?;
            let context = Context::new(key.target(), None, seed, budget);
            let findings = context.audit(goal, Some(key.secret()), job)?;
            Ok(Findings { fresh_generator: Some(key.generator().clone()), ..findings })
        }
    }
}

fn audit_key(
    params: &Params,
    subject: Subject,
    goal: Goal,
    seed: u64,
    budget: Budget,
    job: &Job,
) -> Result<Findings> {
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
    let public = &public?;
    let context = Context::new(public.target(), Some(public), seed, budget);
    let mut findings = context.audit(goal, secret.as_ref(), job)?;
    findings.report.recovery_time = findings.report.recovery_time.map(|time| reading + time);
    findings.fresh_key = secret.map(|_| key);
    Ok(findings)
}

impl Context<'_> {
    /// Spends the limit first on what can win a key or a plaintext. `secret` is that of a fresh key.
    fn audit(&self, goal: Goal, secret: Option<&SecretKey>, job: &Job) -> Result<Findings> {
        let received = if let Goal::Plaintext(received) = goal { received } else { None };
        let length = self.given.code().generator().columns();
        require(received.is_none_or(|word| word.len() == length), "a word has m*n symbols")?;
        let step = job.steps(5);

        let orders = if secret.is_some() { &[Order::Columns][..] } else { &Order::BOTH };
        let (recovery, key) = recovery::run(self, orders);
        let recovery_time =
            key.as_ref().map(|_| recovery.iter().map(|it| it.time).sum::<Duration>());
        let order = key.as_ref().map_or(Order::Columns, |key| key.order);
        step();

        let attacks = matches!(goal, Goal::Plaintext(_)).then(|| Attacks::new(self, order));
        let cheapest =
            attacks.as_ref().filter(|_| key.is_none()).map(|it| it.run_cheapest(received));
        let (cheapest, decoded) = cheapest.unzip();
        step();

        let stabilizers = paper_tests::stabilizers(self, order);
        let overbeck = paper_tests::overbeck(self, secret);
        step();
        let (completions, completed_key) = paper_tests::completions(self, order);
        step();

        let (key, mut decodings) = (key.or(completed_key), cheapest.unwrap_or_default());
        let share = if key.is_some() { SHARE_AFTER_KEY } else { CONFIRMATION_SHARE };
        decodings.extend(attacks.map(|it| it.confirm(decodings.len(), share)).unwrap_or_default());
        step();

        let with_key = |(key, word): (&RecoveredKey, _)| key.decode(self.given, word);
        let error = key.as_ref().zip(received).and_then(with_key).or(decoded.flatten());
        let steps = [stabilizers].into_iter().chain(completions).chain([overbeck]).chain(recovery);
        let report = Report { steps: steps.collect(), recovery_time };
        Ok(Findings { report, decodings, key, error, fresh_key: None, fresh_generator: None })
    }
}
