//! The sizes of the two distinguishers, and the count that says how far each reaches.

use std::fmt;

use num_bigint::BigUint;

use super::{Domain, Relations, SupportMinors, minors};
use crate::{
    Rng, Work,
    codes::MatrixCode,
    counting::{abridged, approximate, binomial, least, log2},
    sets::Shape,
};

/// How to state, linearly, that a shortened code has dimension only `d` over `L`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Any `d + 1` codewords have zero minors. The unknowns are the monomials of degree `d + 1`.
    Minors,
    /// Each codeword lies in one `d`-dimensional space. The unknowns are the products of a basis
    /// element and a Plücker coordinate of that space.
    Bilinear,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Minors { "minors" } else { "bilinear" })
    }
}

/// One distinguisher at one size. It shortens the parent to dimension `d = degree − 1`, and keeps
/// `checks` of its `n − k` redundant columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    /// Which linear system it solves.
    pub method: Method,
    /// The extension degree.
    pub m: usize,
    /// The order of the minors that vanish, from 2 to `k + 1`.
    pub degree: usize,
    /// The redundant columns kept, from 1 to `n − k`.
    pub checks: usize,
}

impl Plan {
    /// The minors of this degree. More columns cost it nothing, so it keeps them all.
    pub fn minors(degree: usize, Shape { m, n, k }: Shape) -> Self {
        Self { method: Method::Minors, m, degree, checks: n - k }
    }

    /// The bilinear system of this degree, on this many redundant columns of `m` rows.
    pub fn bilinear(degree: usize, checks: usize, m: usize) -> Self {
        Self { method: Method::Bilinear, m, degree, checks }
    }

    /// The least degree that reaches `c`: for the minors, and for each width of the bilinear system.
    /// The plan with the fewest unknowns is first.
    pub fn reaching(Shape { m, n, k }: Shape, c: usize) -> Vec<Self> {
        let lowest = |family: Self| {
            let degree = least(2..k + 2, |degree| family.at(degree).reaches(c))?;
            Some(family.at(degree))
        };
        let bilinear = (2..=n - k).map(|checks| Self::bilinear(2, checks, m));
        let minors = Self::minors(2, Shape { m, n, k });
        let families = [minors].into_iter().chain(bilinear);
        let mut plans: Vec<_> = families.filter_map(lowest).collect();
        plans.sort_by_cached_key(Self::unknowns);
        plans
    }

    /// The same plan at another degree.
    pub fn at(self, degree: usize) -> Self {
        Self { degree, ..self }
    }

    /// `d`, the shortened parent's dimension over `L`.
    pub fn dimension(&self) -> usize {
        self.degree - 1
    }

    /// The columns kept.
    pub fn length(&self) -> usize {
        self.dimension() + self.checks
    }

    /// The unknowns of the linear system.
    pub fn unknowns(&self) -> BigUint {
        match self.method {
            Method::Minors => binomial(self.m + self.dimension(), self.degree),
            Method::Bilinear => binomial(self.length(), self.dimension()) * self.m,
        }
    }

    /// The equations that this many independent codewords give.
    pub fn equations(&self, words: usize) -> BigUint {
        binomial(self.length(), self.degree) * self.word_choices(words)
    }

    fn word_choices(&self, words: usize) -> BigUint {
        binomial(words, if self.method == Method::Minors { self.degree } else { 1 })
    }

    /// Whether the `dm − c` codewords left give enough equations to leave only the `m` solutions
    /// that every key has.
    pub fn reaches(&self, c: usize) -> bool {
        self.equations((self.dimension() * self.m).saturating_sub(c)) + self.m >= self.unknowns()
    }

    /// The largest `c` that the plan [reaches](Self::reaches), or 0.
    pub fn reach(&self) -> usize {
        let (needed, columns) = (self.unknowns() - self.m, binomial(self.length(), self.degree));
        let most = self.dimension() * self.m;
        least(0..most, |words| self.word_choices(words) * &columns >= needed)
            .map_or(0, |words| most - words)
    }

    /// The cost `unknowns^ω`, in bits.
    pub fn bits(&self, omega: f64) -> f64 {
        omega * log2(&self.unknowns())
    }

    /// What [`Self::solve`] takes here, for a code with `c` random checks.
    pub fn work(&self, q: usize, c: usize) -> Work {
        let unknowns = approximate(&self.unknowns());
        let words = (self.dimension() * self.m).saturating_sub(c);
        let equations = approximate(&self.equations(words));
        match self.method {
            Method::Minors => minors::work(q, self.degree, equations, unknowns),
            Method::Bilinear => Work::elimination(q, equations, unknowns),
        }
    }

    /// Solves the system for a code that may lie in a parent of dimension `k`.
    pub fn solve(&self, code: &MatrixCode, k: usize, rng: &mut Rng) -> Relations {
        self.solve_window(&self.window(code, k), rng)
    }

    /// The code, shortened and punctured to the plan's columns.
    pub(super) fn window(&self, code: &MatrixCode, k: usize) -> MatrixCode {
        code.window(k - self.dimension()..k + self.checks)
    }

    /// The same for a code that is already shortened and punctured.
    pub fn solve_window(&self, window: &MatrixCode, rng: &mut Rng) -> Relations {
        assert_eq!((window.m(), window.n()), (self.m, self.length()), "the window does not fit");
        match self.method {
            Method::Minors => minors::solve(window, self.degree, rng),
            Method::Bilinear => self.solve_bilinear(1, window),
        }
    }

    /// The bilinear system is support minors. Its variables are the secret basis, in which each
    /// column of a codeword is a linear form, and its rows are the `dm − c` codewords left.
    pub(crate) fn support_minors(&self, b: usize, c: usize) -> SupportMinors {
        let (variables, columns, rank) = (self.m, self.length(), self.dimension());
        let rows = (rank * self.m).saturating_sub(c);
        SupportMinors { domain: Domain::Extension, variables, rows, columns, rank, b }
    }

    pub(super) fn solve_bilinear(&self, b: usize, window: &MatrixCode) -> Relations {
        let system = SupportMinors { rows: window.dimension(), ..self.support_minors(b, 0) };
        system.solve(window.q(), |word, j, i| window.generator().get(word, j * self.m + i))
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unknowns = abridged(&self.unknowns());
        write!(f, "degree {}, {} columns, {unknowns} unknowns", self.degree, self.length())
    }
}
