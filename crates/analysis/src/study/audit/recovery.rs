//! The audit's distinguisher and key recovery.

use std::time::Duration;

use lgs::{Kem, PublicKey};

use super::{Context, Outcome, Step, Test, report::Finding};
use crate::{
    Rng, Work,
    algebra::Basis,
    attack::{Plan, PublicCode, recover_key},
    codes::MatrixCode,
    random,
    study::timed,
};

/// At the edge of its reach a plan can have stray solutions, above all for `q = 2`. Then the next
/// is tried, up to this many.
const MAX_PLANS: usize = 8;

/// A step for each plan tried, and one for the recovery.
pub fn run(context: &Context) -> Vec<Step> {
    let Context { public, seed, job } = context;
    let (q, c) = (public.params().q(), public.params().c());
    let rng = &mut random::stream(*seed, Test::Distinguisher as usize);
    let (mut steps, mut basis, mut spent) = (Vec::new(), None, Work::operations(0.0));
    let skip = |test, outcome, detail| Step { test, outcome, detail, time: Duration::ZERO };

    for plan in plans(public).into_iter().take(MAX_PLANS) {
        spent = spent + plan.work(q, c);
        if let Err(error) = job.admit(spent) {
            let detail = format!("{}, {plan}: {error}", plan.method);
            steps.push(skip(Test::Distinguisher, Outcome::TooCostly, detail));
            break;
        }
        let step;
        (step, basis) = distinguish(public, plan, rng);
        let is_settled = basis.is_some() || step.outcome == Outcome::Nothing;
        steps.push(step);
        if is_settled {
            break;
        }
    }
    if steps.is_empty() {
        let detail = format!("no degree gives enough equations for c = {c}");
        steps.push(skip(Test::Distinguisher, Outcome::NotApplicable, detail));
    }
    steps.push(match basis {
        Some(basis) => Step::run(Test::Recovery, || prove(context, basis)),
        None => skip(Test::Recovery, Outcome::NotApplicable, "no field was found".into()),
    });
    steps
}

/// The symmetric forms of degree 2 first, as the plainest evidence. Then each family's least degree
/// and the next, cheapest first.
fn plans(public: &PublicCode) -> Vec<Plan> {
    let (shape, q, c) = (public.shape(), public.params().q(), public.params().c());
    let with_next = |plan: Plan| [plan, plan.at(plan.degree + 1)];
    let mut plans: Vec<_> = Plan::reaching(shape, c).into_iter().flat_map(with_next).collect();
    plans.retain(|plan| plan.dimension() <= shape.k);
    let cost = |plan: &Plan| match *plan == Plan::minors(2, shape) {
        true => 0.0,
        false => plan.work(q, c).seconds(),
    };
    plans.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    plans
}

/// Solves one plan for the key and for a random code of its size. The time is the key's alone.
fn distinguish(public: &PublicCode, plan: Plan, rng: &mut Rng) -> (Step, Option<Basis>) {
    let (q, m, k) = (public.params().q(), public.params().m(), public.params().k());
    let control_rng = &mut random::fork(rng);
    let key = || {
        let relations = plan.solve(public.code(), k, rng);
        (relations.dimension(), relations.field_basis(public.field(), rng))
    };
    let control = || {
        let words = plan.dimension() * m - public.params().c();
        let window = MatrixCode::random(q, m, plan.length(), words, control_rng);
        plan.solve_window(&window.expect("a window is not full"), control_rng).dimension()
    };
    let (((solutions, basis), time), control) = rayon::join(|| timed(key), control);
    let outcome = match solutions {
        _ if solutions < m => Outcome::Nothing,
        _ if basis.is_some() || solutions >= 2 * m + control => Outcome::Found,
        _ => Outcome::Inconclusive,
    };
    let counts = format!("{solutions} solutions (a key has {m}), control {control}");
    let detail = format!("{}, {plan}: {counts}", plan.method);
    (Step { test: Test::Distinguisher, outcome, detail, time }, basis)
}

/// Finishes the key, and has it decapsulate a ciphertext that the library makes.
pub fn prove(Context { public, seed, .. }: &Context, basis: Basis) -> Finding {
    let rng = &mut random::stream(*seed, Test::Recovery as usize);
    let key = match recover_key(public, basis, rng) {
        Ok(key) => key,
        Err(obstacle) => return (Outcome::Found, format!("a field, but {obstacle}")),
    };
    let library_key = PublicKey::<Kem>::from_bytes(public.params(), &public.to_bytes());
    let (ciphertext, sent) = match library_key.and_then(|key| key.encapsulate(rng)) {
        Ok(pair) => pair,
        Err(error) => return (Outcome::Found, format!("a key, but no ciphertext: {error}")),
    };
    match public.decapsulate(&key, ciphertext.as_bytes()) == Some(*sent.as_bytes()) {
        true => (Outcome::Recovered, "decapsulated a fresh ciphertext to its secret".into()),
        false => (Outcome::Found, "a key, but it fails on a fresh ciphertext".into()),
    }
}
