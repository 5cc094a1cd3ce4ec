//! Choosing what to guess, and guessing it.

use std::fmt;

use itertools::iproduct;
use rayon::prelude::*;

use super::instance::{Instance, MAX_CANDIDATE_BITS};
use crate::{
    Rng, Work,
    algebra::Matrix,
    attack::{Domain, SupportMinors, Target},
    counting::symbol_bits,
    estimate::{Form, Omega, Solver},
    random,
};

/// No system of a higher degree is small enough to solve here.
const MAX_DEGREE: usize = 4;

/// A run gives up after this many times the guesses expected. Over `F_2` a right guess can fail to
/// stray solutions three times in four, which still leaves a failure below one in a million.
const PATIENCE: f64 = 64.0;

/// Dependent equations can leave a guess a few more variables than planned. With more than these
/// it would cost too much, and is dropped.
const SPARE_VARIABLES: usize = 2;

/// A system with more solutions than these says too little about the variables.
const MAX_SOLUTIONS: usize = 256;

/// A parent code can leave a system stray solutions whatever is guessed, which hide the error.
/// Chance leaves one guess `s` of them with a probability of at most `(3/4)^(s²)`. So a run ends once
/// every guess has had `s ≤ 4`, and the guesses times `s²` reach this.
const STRAY_EVIDENCE: usize = 48;

/// What follows a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Finish {
    /// Nothing: the guess fixes every variable.
    RankTest,
    /// The kernel attack, for as many guesses as it expects to need.
    Kernel,
    SupportMinors(SupportMinors),
}

/// One decoding attack, set up for codes of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strategy {
    q: usize,
    m: usize,
    n: usize,
    t: usize,
    /// The paper's `K`: the code's dimension, and one for the received word.
    words: usize,
    a: usize,
    h: usize,
    /// The variables guessed.
    guessed: usize,
    finish: Finish,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The unfolded error, if it was found.
    pub error: Option<Vec<u8>>,
    /// The guesses made, up to the first that was right.
    pub guesses: u64,
    /// The solutions of that guess's support-minors system. The count predicts one.
    pub solutions: Option<usize>,
    /// Whether it ended because the code leaves the system more solutions than the count, at every guess.
    pub is_degenerate: bool,
}

/// What one guess gave.
#[derive(Default)]
struct Guess {
    error: Option<Vec<u8>>,
    solutions: Option<usize>,
    /// The solutions, or none of them if they are too few to hide an error. Only a guess that left
    /// the variables planned has this.
    hiding: Option<usize>,
}

impl Strategy {
    /// The setting of an attack that is forecast to be fastest here, if the attack applies.
    ///
    /// Unlike in the estimator, a form guesses at least one of each thing that it names, so the
    /// forms are four different attacks. The hybrid of support minors may guess variables too.
    pub fn cheapest(target: &Target, solver: Solver, form: Form) -> Option<Self> {
        let (q, m, n, t) = (target.code().q(), target.code().m(), target.n(), target.t());
        let words = target.code().dimension() + 1;
        let plain = Self { q, m, n, t, words, a: 0, h: 0, guessed: 0, finish: Finish::RankTest };
        if (solver, form) == (Solver::Kernel, Form::Plain) {
            return Some(Self { a: words.div_ceil(m), ..plain });
        }
        let is_hybrid = matches!(form, Form::Hybrid | Form::Both);
        let columns = if is_hybrid { 0..words.div_ceil(m) } else { 0..1 };
        let dimensions = if matches!(form, Form::Subsupport | Form::Both) { 1..t } else { 0..1 };
        let variables = if form == Form::Hybrid && solver != Solver::Kernel { 0..m } else { 0..1 };
        let guesses = iproduct!(columns, dimensions, variables)
            .filter(|&(a, _, guessed)| is_hybrid == (a + guessed > 0) && a * m + guessed < words)
            .map(|(a, h, guessed)| Self { a, h, guessed, ..plain });
        let finished = guesses.flat_map(|guess| guess.finishes(solver));
        let priced = finished.map(|strategy| (strategy.work().bits(), strategy));
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, strategy)| strategy)
    }

    /// The ways in which the solver can finish this guess.
    fn finishes(self, solver: Solver) -> Vec<Self> {
        let with = |finish| Self { finish, ..self };
        if solver == Solver::Kernel {
            return vec![with(Finish::Kernel)];
        }
        if self.variables() == 1 {
            return vec![with(Finish::RankTest)];
        }
        let (domain, variables, rank) =
            (Domain::base(self.q as u64), self.variables(), self.rank());
        let at_degree = |b| {
            let columns = self.n - self.a - self.h;
            let widest = SupportMinors { domain, variables, rows: self.m, columns, rank, b };
            // The paper's subsupport guess is on all columns.
            widest.narrowest().map(|narrowest| if self.h == 0 { narrowest } else { widest })
        };
        let systems = (1..=MAX_DEGREE.min(rank + 1)).filter_map(at_degree);
        systems.map(|system| with(Finish::SupportMinors(system))).collect()
    }

    /// The variables that a guess leaves.
    fn variables(&self) -> usize {
        self.words.saturating_sub(self.a * self.m + self.guessed).max(1)
    }

    /// The rank that a right guess leaves.
    fn rank(&self) -> usize {
        self.t - self.h
    }

    /// The columns that the solver is given.
    fn columns(&self) -> usize {
        match self.finish {
            Finish::RankTest => 0,
            Finish::Kernel => self.n - self.a - self.h,
            Finish::SupportMinors(system) => system.columns,
        }
    }

    /// The support-minors system that follows each guess, if one does.
    pub fn system(&self) -> Option<SupportMinors> {
        if let Finish::SupportMinors(system) = self.finish { Some(system) } else { None }
    }

    /// The logarithm of the number of guesses that the paper's formula expects.
    pub fn guess_bits(&self) -> f64 {
        self.symbol_bits(self.h * (self.n - self.t) + self.a * self.rank() + self.guessed)
    }

    /// The same for the kernel attack that follows a guess.
    fn kernel_bits(&self) -> f64 {
        self.symbol_bits(self.rank() * self.variables().div_ceil(self.m))
    }

    fn symbol_bits(&self, symbols: usize) -> f64 {
        symbol_bits(self.q, symbols)
    }

    /// The cost in bits of this very setting, by the formulas that the estimator uses.
    pub fn formula_bits(&self, omega: Omega) -> f64 {
        let eliminate = |size: usize| omega.value() * (size as f64).log2();
        self.guess_bits()
            + match self.finish {
                Finish::RankTest if self.guessed == 0 => eliminate(self.words),
                Finish::RankTest => eliminate(self.t),
                Finish::Kernel => self.kernel_bits() + eliminate(self.variables()),
                Finish::SupportMinors(system) => system.bits(omega.value()),
            }
    }

    /// What a run is expected to take here.
    pub fn work(&self) -> Work {
        self.guess_work().doubled(self.guess_bits())
    }

    /// What one guess takes here.
    pub(crate) fn guess_work(&self) -> Work {
        let Self { q, m, n, words, a, .. } = *self;
        let (variables, columns) = (self.variables(), self.columns());
        let eliminate =
            |rows: usize, columns: usize| Work::elimination(q, rows as f64, columns as f64);
        let guess = eliminate(a + columns, n)
            + Work::product(q, a, n, m * words)
            + eliminate(a * m + self.guessed, words);
        let restrict = Work::product(q, columns, n, m * words)
            + Work::product(q, columns * m, words, variables);
        guess
            + match self.finish {
                Finish::RankTest if a * m >= words => Work::operations(0.0),
                Finish::RankTest => Work::product(q, 1, words, m * n) + eliminate(n, m),
                Finish::Kernel => {
                    let count = variables.div_ceil(m);
                    let combine = Work::product(q, count, columns, m * variables);
                    restrict
                        + (combine + eliminate(count * m, variables)).doubled(self.kernel_bits())
                }
                Finish::SupportMinors(system) => restrict + system.work(q),
            }
    }

    /// Looks for the error in an unfolded word, on all cores. The result depends only on the seed.
    ///
    /// `may_go_on` is asked now and then, with the number of guesses made so far.
    pub fn run(
        &self,
        target: &Target,
        received: &[u8],
        seed: u64,
        may_go_on: impl Fn(u64) -> bool,
    ) -> Run {
        let instance = Instance::new(self.m, self.t, received, target.code().generator());
        let expected = self.guess_bits().exp2();
        let (batch, mut guesses) = ((expected / 32.0).clamp(1.0, 1024.0) as u64, 0);
        // With nothing guessed, the error's own solution is always there.
        let is_counted = |system: SupportMinors| system.predicted_solutions() > 0u8.into();
        let counted = usize::from(expected == 1.0 || self.system().is_some_and(is_counted));
        let (mut systems, mut strays) = (0, usize::MAX);
        while (guesses as f64) < PATIENCE * expected && may_go_on(guesses) {
            let guess = |index| self.guess(&instance, &mut random::substream(seed, index as usize));
            let made: Vec<_> = (guesses..guesses + batch).into_par_iter().map(guess).collect();
            for Guess { error, solutions, hiding } in made {
                guesses += 1;
                if let Some(hiding) = hiding {
                    (systems, strays) = (systems + 1, strays.min(hiding.saturating_sub(counted)));
                }
                let is_degenerate =
                    error.is_none() && systems * strays.min(4).pow(2) >= STRAY_EVIDENCE;
                // With nothing guessed, a system without a solution shows that there is no error.
                let is_refuted = expected == 1.0 && solutions == Some(0);
                if error.is_some() || is_refuted || is_degenerate {
                    return Run { error, guesses, solutions, is_degenerate };
                }
            }
        }
        Run { error: None, guesses, solutions: None, is_degenerate: false }
    }

    fn guess(&self, instance: &Instance, rng: &mut Rng) -> Guess {
        let (q, n, a) = (self.q, self.n, self.a);
        let mix = Matrix::random_full_rank(q, a + self.columns(), n, rng);
        let mut equations = instance.forms.combine(&mix.block(0..a, 0..n));
        equations.append(&Matrix::random(q, self.guessed, self.words, rng));
        let basis = equations.kernel();
        if !(1..=self.variables() + SPARE_VARIABLES).contains(&basis.rows()) {
            return Guess::default();
        }
        let smaller = || instance.forms.restrict(&mix.block(a..mix.rows(), 0..n), &basis);
        let error_among = |candidates: Matrix| match candidates.rows() {
            0 => None,
            _ => instance.error_among(&candidates * &basis),
        };
        match self.finish {
            Finish::RankTest => Guess { error: instance.error_among(basis), ..Guess::default() },
            Finish::Kernel => {
                let (forms, count) = (smaller(), self.variables().div_ceil(self.m));
                let mut guesses = 0..self.kernel_bits().exp2().round() as u64;
                let error = guesses.find_map(|_| error_among(forms.guess_kernel(count, rng)));
                Guess { error, ..Guess::default() }
            }
            Finish::SupportMinors(system) => {
                let relations = smaller().support_minors(system);
                let solutions = relations.dimension();
                let points = (solutions <= MAX_SOLUTIONS).then(|| relations.points());
                let free = points.as_ref().map(|it| it.rows().min(self.variables() - 1));
                let is_searchable =
                    free.is_some_and(|it| self.symbol_bits(it) <= MAX_CANDIDATE_BITS);
                let hiding = if is_searchable { 0 } else { solutions };
                let hiding = (basis.rows() == self.variables()).then_some(hiding);
                Guess { error: points.and_then(error_among), solutions: Some(solutions), hiding }
            }
        }
    }
}

/// What is guessed, and the system solved.
impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a = {}", self.a)?;
        for (name, value) in [("h", self.h), ("v", self.guessed)] {
            if value > 0 {
                write!(f, ", {name} = {value}")?;
            }
        }
        self.system().map_or(Ok(()), |system| write!(f, ", b = {}, {system}", system.b))
    }
}
