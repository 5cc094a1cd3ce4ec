//! The audit's decoding attacks.

use std::time::Duration;

use itertools::iproduct;

use super::{Attempt, Budget, Context, Outcome, challenge::Challenge};
use crate::{
    attack::Order,
    decoding::{Run, Strategy},
    estimate::{Attack, Form, Solver},
    random,
    study::timed,
};

/// The decoding attacks that apply to a key, cheapest first.
pub struct Attacks<'a> {
    context: &'a Context<'a>,
    order: Order,
    ranked: Vec<(Attack, Strategy)>,
}

impl<'a> Attacks<'a> {
    pub fn new(context: &'a Context, order: Order) -> Self {
        let set_up = |(solver, form)| {
            Some((Attack::Decoding(solver, form), Strategy::cheapest(context.given, solver, form)?))
        };
        let mut ranked: Vec<_> = iproduct!(Solver::ALL, Form::ALL).filter_map(set_up).collect();
        ranked.sort_by(|a, b| a.1.work().bits().total_cmp(&b.1.work().bits()));
        Self { context, order, ranked }
    }

    /// Runs the cheapest attack that applies with all that is left of the limit, on `received` or else
    /// on a fresh ciphertext. Returns the error in `received` too.
    pub fn run_cheapest(&self, received: Option<&[u8]>) -> (Vec<Attempt>, Option<Vec<u8>>) {
        let (budget, mut attempts) = (&self.context.budget, Vec::new());
        for &(attack, strategy) in &self.ranked {
            let (attempt, error) = match received {
                _ if budget.admit(strategy.work()).is_err() => (refusal(attack, strategy), None),
                Some(received) => self.decrypt(attack, strategy, received),
                None => (self.demonstrate(attack, strategy, budget), None),
            };
            let applies = attempt.outcome != Outcome::NotApplicable;
            attempts.push(attempt);
            if applies {
                return (attempts, error);
            }
        }
        (attempts, None)
    }

    /// Runs those after the first `skipped` on fresh ciphertexts, within this share of the limit. If
    /// that is none at all, it says what the cheapest would cost.
    pub fn confirm(&self, skipped: usize, share: f64) -> Vec<Attempt> {
        let budget = &self.context.budget.part(share);
        let fits =
            |strategy: Strategy| budget.admit(strategy.work()).is_ok() && !budget.is_overdue();
        let fitting = self.ranked[skipped..].iter().take_while(|&&(_, strategy)| fits(strategy));
        let mut attempts: Vec<_> =
            fitting.map(|&(attack, strategy)| self.demonstrate(attack, strategy, budget)).collect();
        if attempts.is_empty() && skipped == 0 {
            attempts.push(refusal(self.ranked[0].0, self.ranked[0].1));
        }
        attempts
    }

    fn decrypt(
        &self,
        attack: Attack,
        strategy: Strategy,
        word: &[u8],
    ) -> (Attempt, Option<Vec<u8>>) {
        let search = |order| self.search(strategy, order, word, &self.context.budget);
        // Transposing keeps the rank of a square word, so only a shorter code has two readings.
        let is_square = self.context.given.n() == self.context.given.params().m();
        let (run, time) = timed(|| match search(Order::Columns) {
            first @ Run { error: None, .. } if !is_square => {
                let second = search(Order::Rows);
                Run { is_degenerate: first.is_degenerate || second.is_degenerate, ..second }
            }
            run => run,
        });
        let proof = run.error.as_ref().map(|_| "decrypted the given ciphertext");
        (attempt(attack, strategy, &run, proof, time), run.error)
    }

    fn demonstrate(&self, attack: Attack, strategy: Strategy, budget: &Budget) -> Attempt {
        let rng = &mut random::seeded(!self.context.seed);
        let challenge = match Challenge::new(self.context, self.order, rng) {
            Ok(challenge) => challenge,
            Err(error) => {
                let (outcome, detail) = (Outcome::NotApplicable, format!("no ciphertext: {error}"));
                return Attempt { attack, outcome, detail, time: Duration::ZERO };
            }
        };
        let (run, time) = timed(|| self.search(strategy, self.order, &challenge.received, budget));
        let proof = run.error.as_ref().and_then(|error| challenge.check(error));
        attempt(attack, strategy, &run, proof, time)
    }

    /// Guesses for as long as the budget allows.
    fn search(&self, strategy: Strategy, order: Order, received: &[u8], budget: &Budget) -> Run {
        let Context { seed, given, .. } = self.context;
        let (m, work) = (given.params().m(), |guesses| strategy.guess_work().times(guesses as f64));
        let may_go_on = |guesses| budget.admit(work(guesses + 1)).is_ok() && !budget.is_overdue();
        let target = self.context.target(order);
        let mut run = strategy.run(target, &order.read(m, received), *seed, may_go_on);
        budget.charge(work(run.guesses));
        run.error = run.error.map(|error| order.write(m, &error));
        run
    }
}

fn refusal(attack: Attack, strategy: Strategy) -> Attempt {
    let detail = format!("the cheapest decoding; {strategy}: {}", strategy.work());
    Attempt { attack, outcome: Outcome::TooCostly, detail, time: Duration::ZERO }
}

fn attempt(
    attack: Attack,
    strategy: Strategy,
    run: &Run,
    proof: Option<&str>,
    time: Duration,
) -> Attempt {
    let (outcome, result) = match (proof, &run.error) {
        (Some(proof), _) => (Outcome::Recovered, proof),
        (None, Some(_)) => (Outcome::Inconclusive, "found another error of low rank"),
        (None, None) if run.is_degenerate => {
            (Outcome::NotApplicable, "found too many solutions on this code")
        }
        (None, None) => (Outcome::Inconclusive, "found no error"),
    };
    let expected = strategy.guess_bits().exp2().round();
    let detail = format!("{strategy}: {result} by guess {} ({expected} expected)", run.guesses);
    Attempt { attack, outcome, detail, time }
}
