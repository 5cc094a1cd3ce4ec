//! The audit's tests that come from the paper.

use super::{Context, Outcome, Step, Test, budget::CONFIRMATION_SHARE, recovery, report::Finding};
use crate::{
    Error, Job,
    algebra::{Basis, Matrix},
    attack::{Completion, Order, PublicCode, RecoveredKey, overbeck_dimension, overbeck_matrix},
    codes::{MatrixCode, Side, stabilizer_work},
    random,
    schemes::SecretKey,
};

fn too_costly(error: Error) -> Finding {
    (Outcome::TooCostly, error.to_string())
}

pub fn stabilizers(context: &Context, order: Order) -> Step {
    let (public, budget) = (context.target(order), &context.budget);
    let (q, m) = (public.params().q(), public.params().m());
    Step::run(Test::Stabilizers, || {
        if let Err(error) =
            budget.spend(stabilizer_work(q, m, public.code().dimension()).times(2.0))
        {
            return too_costly(error);
        }
        let is_trivial = |side| public.code().has_trivial_stabilizer(side);
        let (left, right) = rayon::join(|| is_trivial(Side::Left), || is_trivial(Side::Right));
        let outcome = if left && right { Outcome::Nothing } else { Outcome::Found };
        let [left, right] = [left, right].map(|trivial| if trivial { "1" } else { "2 or more" });
        (outcome, format!("dimension {left} on the left, {right} on the right"))
    })
}

/// The two searches, and the key if the second gave one.
pub fn completions(context: &Context, order: Order) -> ([Step; 2], Option<RecoveredKey>) {
    let (n, k, mut key) = (context.given.n(), context.given.params().k(), None);
    let distinguish = || match complete(context, order, k + 1) {
        Ok((_, candidates)) => {
            (Outcome::Found, format!("one of {candidates} completions is linear over F_(q^m)"))
        }
        Err(finding) => finding,
    };
    let recover = || match complete(context, order, n) {
        Ok((basis, _)) => recovery::prove(context, order, basis, &mut key),
        Err(finding) => finding,
    };
    let steps = [
        Step::run(Test::CompletionToDistinguish, distinguish),
        Step::run(Test::CompletionToRecover, recover),
    ];
    (steps, key)
}

/// The basis that a search on `n` columns finds, and the number of its candidates.
fn complete(context: &Context, order: Order, n: usize) -> Result<(Basis, String), Finding> {
    let (public, params) = (context.target(order), context.given.params());
    let (q, m, k) = (params.q(), params.m(), params.k());
    if !Completion::is_selective(m, n, k, params.k_prime()) {
        return Err((Outcome::NotApplicable, "so small a random code has a completion too".into()));
    }
    let (entries, base) = (params.c() * m * (n - k), public.field().base());
    let candidates = format!("{}^{}", base.p(), entries * base.e());
    let work = Completion::work(q, m, entries);
    let refusal = |_| (Outcome::TooCostly, format!("{candidates} candidates, {work}"));
    context.budget.part(CONFIRMATION_SHARE).admit(work).map_err(refusal)?;
    context.budget.charge(work);

    let not_a_key = |error: Error| (Outcome::Nothing, error.to_string());
    Completion::new(public.code(), k).map_err(not_a_key)?;
    let completion = Completion::new(&public.code().window(0..n), k).map_err(not_a_key)?;
    let job = Job { max_seconds: f64::INFINITY, ..Job::default() };
    match completion.search(public.field(), context.seed, &job).map_err(too_costly)? {
        Some(basis) => Ok((basis, candidates)),
        None => Err((Outcome::Nothing, format!("none of {candidates} completions is linear"))),
    }
}

pub fn overbeck(context: &Context, secret: Option<&SecretKey>) -> Step {
    let Context { given: public, seed, budget, .. } = context;
    let (params, rng) = (public.params(), &mut random::substream(*seed, Test::Overbeck as usize));
    let (m, n, bound) = (params.m(), params.n(), params.m() * (params.n() - 1));
    Step::run(Test::Overbeck, || {
        let basis = match secret {
            _ if params.delta() > 1 => {
                return (Outcome::NotApplicable, "it needs delta = 1".into());
            }
            None => return (Outcome::NotApplicable, "it needs a fresh key's secret basis".into()),
            Some(_) if 2 * params.k_prime() <= bound => {
                return (Outcome::NotApplicable, "every code with 2k' <= m(n-1) has it".into());
            }
            Some(secret) => &secret.basis,
        };
        if let Err(error) = budget.spend(PublicCode::work(params).times(8.0)) {
            return too_costly(error);
        }
        let u = &overbeck_matrix(basis, n, params.k(), rng);
        // In systematic form, a random code needs no elimination.
        let (q, k_prime) = (params.q(), params.k_prime());
        let entry = |i, j| if j < k_prime { u8::from(i == j) } else { random::symbol(q, rng) };
        let (key, control) = rayon::join(
            || overbeck_dimension(public.code(), u),
            || {
                overbeck_dimension(
                    &MatrixCode::span(m, Matrix::from_fn(q, k_prime, m * n, entry)),
                    u,
                )
            },
        );
        let outcome = match (key <= bound, control <= bound) {
            (false, _) => Outcome::Nothing,
            (true, false) => Outcome::Found,
            (true, true) => Outcome::Inconclusive,
        };
        (outcome, format!("dim(C + UC) = {key}, bound {bound}, control {control} (secret basis)"))
    })
}
