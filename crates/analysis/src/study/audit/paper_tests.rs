//! The audit's tests that come from the paper.

use super::{Context, Outcome, Step, Test, recovery, report::Finding};
use crate::{
    Error, Job,
    algebra::Basis,
    attack::{Completion, PublicCode, overbeck_dimension, overbeck_matrix},
    codes::{Side, stabilizer_work},
    random,
    schemes::SecretKey,
};

/// The completion searches get this part of the limit, as they only confirm what is found faster.
const COMPLETION_SHARE: f64 = 0.1;

fn too_costly(error: Error) -> Finding {
    (Outcome::TooCostly, error.to_string())
}

pub fn stabilizers(Context { public, job, .. }: &Context) -> Step {
    let (q, m) = (public.params().q(), public.params().m());
    Step::run(Test::Stabilizers, || {
        if let Err(error) = job.admit(stabilizer_work(q, m).times(2.0)) {
            return too_costly(error);
        }
        let is_trivial = |side| public.code().has_trivial_stabilizer(side);
        let (left, right) = rayon::join(|| is_trivial(Side::Left), || is_trivial(Side::Right));
        let outcome = if left && right { Outcome::Nothing } else { Outcome::Found };
        let [left, right] = [left, right].map(|trivial| if trivial { "1" } else { "2 or more" });
        (outcome, format!("dimension {left} on the left, {right} on the right"))
    })
}

pub fn completions(context: &Context) -> [Step; 2] {
    let (m, k) = (context.public.params().m(), context.public.params().k());
    let distinguish = || match complete(context, k + 1) {
        Ok((_, candidates)) => {
            (Outcome::Found, format!("one of {candidates} completions is linear over F_(q^m)"))
        }
        Err(finding) => finding,
    };
    let recover = || match complete(context, m) {
        Ok((basis, _)) => recovery::prove(context, basis),
        Err(finding) => finding,
    };
    [
        Step::run(Test::CompletionToDistinguish, distinguish),
        Step::run(Test::CompletionToRecover, recover),
    ]
}

/// The basis that a search on `n` columns finds, and the number of its candidates.
fn complete(Context { public, seed, job }: &Context, n: usize) -> Result<(Basis, String), Finding> {
    let params = public.params();
    let (q, m, k) = (params.q(), params.m(), params.k());
    if !Completion::is_selective(m, n, k, params.k_prime()) {
        return Err((Outcome::NotApplicable, "so small a random code has a completion too".into()));
    }
    let entries = params.c() * m * (n - k);
    let candidates = format!("2^{}", entries * public.field().e());
    let job = Job { max_seconds: job.max_seconds * COMPLETION_SHARE, ..*job };
    let work = Completion::work(q, m, entries);
    let refusal = |_| (Outcome::TooCostly, format!("{candidates} candidates, {work}"));
    job.admit(work).map_err(refusal)?;

    let not_a_key = |error: Error| (Outcome::Nothing, error.to_string());
    Completion::new(public.code(), k).map_err(not_a_key)?;
    let completion = Completion::new(&public.code().window(0..n), k).map_err(not_a_key)?;
    match completion.search(public.field(), *seed, &job).map_err(too_costly)? {
        Some(basis) => Ok((basis, candidates)),
        None => Err((Outcome::Nothing, format!("none of {candidates} completions is linear"))),
    }
}

pub fn overbeck(Context { public, seed, job }: &Context, secret: Option<&SecretKey>) -> Step {
    let (params, rng) = (public.params(), &mut random::stream(*seed, Test::Overbeck as usize));
    let (m, bound) = (params.m(), params.m() * (params.m() - 1));
    Step::run(Test::Overbeck, || {
        let basis = match secret {
            _ if params.delta() > 1 => {
                return (Outcome::NotApplicable, "it needs delta = 1".into());
            }
            None => return (Outcome::NotApplicable, "it needs a fresh key's secret basis".into()),
            Some(_) if 2 * params.k_prime() <= bound => {
                return (Outcome::NotApplicable, "every code with 2k' <= m(m-1) has it".into());
            }
            Some(secret) => &secret.basis,
        };
        if let Err(error) = job.admit(PublicCode::work(params).times(8.0)) {
            return too_costly(error);
        }
        let u = &overbeck_matrix(basis, m, params.k(), rng);
        let (key, control) = rayon::join(
            || overbeck_dimension(public.code(), u),
            || overbeck_dimension(PublicCode::random(params, rng).code(), u),
        );
        let outcome = match (key <= bound, control <= bound) {
            (false, _) => Outcome::Nothing,
            (true, false) => Outcome::Found,
            (true, true) => Outcome::Inconclusive,
        };
        (outcome, format!("dim(C + UC) = {key}, bound {bound}, control {control} (secret basis)"))
    })
}
