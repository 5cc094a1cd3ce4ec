//! The wedge system: key recovery from both sides of a word, for `δ = 1`.
//!
//! Read a public word `W` as a bilinear form on `L^m × L^n`. The parent's checks, and their Frobenius
//! images, say that `B^[i]·W·h^[j] = 0` for `n − k` consecutive values of `j − i`. So for
//! `r + s = n − k + 1`, the Gabidulin codes `X = G(B, r)` and `Y`, of dimension `s`, have `X·W·Y = 0`.
//!
//! `X` has one subspace of dimension `a` on its first `m − r + a` coordinates, and `Y` one of
//! dimension `b` on its first `n − s + b`. Let `z[I, J]` be the product of their minors at `I` and `J`.
//! Then `Σ_(i,j) ±W(i, j)·z[I ∪ i, J ∪ j] = 0`, for any `a − 1` rows `I` and `b − 1` columns `J`.

use std::{collections::BTreeMap, fmt, iter};

use itertools::{Itertools, iproduct};
use num_bigint::{BigInt, BigUint};

use super::Relations;
use crate::{
    Result, Rng, Work,
    algebra::{Basis, Element, Field, Matrix},
    codes::{Gabidulin, MatrixCode, VectorCode},
    counting::{abridged, approximate, binomial, log2_binomial},
    error::require,
    interrupt::checkpoint,
    sets::{Shape, Tuple},
};

/// The size of a wedge system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wedge {
    x: Space,
    y: Space,
    /// The characteristic, on which the count depends.
    p: u64,
}

/// `X` with `(m, r, a)`, or `Y` with `(n, s, b)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Space {
    length: usize,
    dimension: usize,
    order: usize,
}

/// A coordinate that is added to a set of them.
#[derive(Clone, Copy)]
struct Extension {
    coordinate: usize,
    /// The index of the minor on the larger set.
    minor: usize,
    /// The coordinate's place in that set, which gives a term its sign.
    place: usize,
}

impl Space {
    fn codimension(self) -> usize {
        self.length - self.dimension
    }

    /// The coordinates on which the subspace lies.
    fn width(self) -> usize {
        self.codimension() + self.order
    }

    /// The sets of `order − fewer` of those coordinates.
    fn subsets(self, fewer: usize) -> BigUint {
        binomial(self.width(), self.order - fewer)
    }

    /// For each set of `order − 1` coordinates, each way to extend it. The minors on `order − 1` of
    /// the first `order` coordinates give independent vectors.
    fn extensions(self) -> BTreeMap<Vec<usize>, Vec<Extension>> {
        let mut extensions = BTreeMap::<_, Vec<_>>::new();
        for (minor, set) in (0..self.width()).combinations(self.order).enumerate() {
            for (place, &coordinate) in set.iter().enumerate() {
                let others = set.iter().copied().filter(|&other| other != coordinate).collect();
                extensions.entry(others).or_default().push(Extension { coordinate, minor, place });
            }
        }
        extensions
    }

    fn minors(self) -> usize {
        self.subsets(0).try_into().expect("a system that is solved fits in memory")
    }

    /// A basis of the subspace with these minors. None of a Gabidulin code's is zero.
    fn subspace(self, field: Field, minors: &[Element]) -> Vec<Vec<Element>> {
        let extensions = self.extensions();
        let vector = |others: Vec<usize>| {
            let mut vector = vec![Element::ZERO; self.length];
            for &Extension { coordinate, minor, place } in &extensions[&others] {
                vector[coordinate] =
                    field.mul(field.embed(field.base().signed(place, 1)), minors[minor]);
            }
            vector
        };
        (0..self.order).combinations(self.order - 1).map(vector).collect()
    }
}

impl Wedge {
    /// The system for words of `m × n` and a parent of dimension `k`, with `s = n − k + 1 − r`.
    /// It is counted in characteristic 2.
    pub fn new([m, n, k]: [usize; 3], [r, a, b]: [usize; 3]) -> Result<Self> {
        let s = (n + 1).saturating_sub(k).saturating_sub(r);
        let fits = k >= 1 && n <= m && (1..=r).contains(&a) && (1..=s).contains(&b);
        require(fits, "a wedge system needs 1 <= a <= r, and 1 <= b <= s = n - k + 1 - r")?;
        let x = Space { length: m, dimension: r, order: a };
        Ok(Self { x, y: Space { length: n, dimension: s, order: b }, p: 2 })
    }

    /// The same system, counted in the characteristic `p`.
    pub fn in_characteristic(self, p: u64) -> Self {
        Self { p, ..self }
    }

    /// `[r, s, a, b]`.
    pub fn setting(&self) -> [usize; 4] {
        [self.x.dimension, self.y.dimension, self.x.order, self.y.order]
    }

    /// The parent's dimension over `F_q`, `km`.
    pub(crate) fn parent_dimension(&self) -> usize {
        (self.y.codimension() + 1 - self.x.dimension) * self.x.length
    }

    /// The systems that `is_wanted` and that a key's words solve, among them the least for each `r`
    /// and `a`. A system that is not wanted must have no wanted one of higher orders.
    ///
    /// Past the least orders that solve, the count means nothing. So the walk keeps to that edge.
    pub(crate) fn solvable(
        tuple: &Tuple,
        is_wanted: impl Fn(&Self) -> bool + Copy,
    ) -> impl Iterator<Item = Self> {
        let (Shape { m, n, k }, words, p) = (tuple.shape(), tuple.k_prime(), tuple.p());
        // On square words, `X` and `Y` can change places.
        let most = if m == n { (n - k).div_ceil(2) } else { n - k };
        (1..=most).flat_map(move |r| {
            let (mut a, mut b) = (1, n - k + 1 - r);
            iter::from_fn(move || {
                loop {
                    checkpoint();
                    let wedge = Self::new([m, n, k], [r, a, b]).ok()?.in_characteristic(p);
                    if !is_wanted(&wedge) {
                        b -= 1;
                    } else if wedge.is_solvable(words) {
                        b -= 1;
                        return Some(wedge);
                    } else {
                        a += 1;
                    }
                }
            })
        })
    }

    /// The products `z[I, J]`.
    pub fn unknowns(&self) -> BigUint {
        self.x.subsets(0) * self.y.subsets(0)
    }

    fn log2_unknowns(&self) -> f64 {
        [self.x, self.y].map(|it| log2_binomial(it.width(), it.order)).iter().sum()
    }

    /// The solutions that the count predicts for a random code of this many words.
    ///
    /// A word is a form of degree 2 in an exterior algebra, and its power `p` is zero. So the weights
    /// of the terms are the coefficients of `((1 − t)/(1 − t^p))^words`.
    pub fn predicted_solutions(&self, words: usize) -> BigUint {
        let terms = self.x.order.min(self.y.order);
        let period = self.p.min(terms as u64 + 1) as usize;
        let (mut weight, mut count) = (BigInt::from(1), BigInt::ZERO);
        // The weights so far: all of them, and those of each residue modulo `p`.
        let (mut all, mut by_residue) = (BigInt::ZERO, vec![BigInt::ZERO; period]);
        for i in 0..=terms {
            if i > 0 {
                weight = (&by_residue[i % period] * self.p - &all) * words / i;
            }
            count += &weight * BigInt::from(self.x.subsets(i) * self.y.subsets(i));
            all += &weight;
            by_residue[i % period] += &weight;
        }
        count.to_biguint().unwrap_or_default()
    }

    /// Whether the count leaves at most the `m` solutions of a key.
    fn is_solvable(&self, words: usize) -> bool {
        let quickly = if self.p == 2 { self.is_solvable_in_floats(words) } else { None };
        quickly.unwrap_or_else(|| self.predicted_solutions(words) <= self.x.length.into())
    }

    /// The same in characteristic 2, where the search asks it very often. The count is made as a share
    /// of its first term, and gives no answer if rounding could change it.
    fn is_solvable_in_floats(&self, words: usize) -> Option<bool> {
        let (terms, m) = (self.x.order.min(self.y.order), self.x.length);
        let (sum, magnitude) = (1..=terms).rev().fold((1.0, 1.0), |(sum, magnitude), i| {
            let fall = |it: Space| (it.order + 1 - i) as f64 / (it.codimension() + i) as f64;
            let ratio = (words + i - 1) as f64 / i as f64 * fall(self.x) * fall(self.y);
            (1.0 - ratio * sum, 1.0 + ratio * magnitude)
        });
        let allowed = m as f64 / self.log2_unknowns().exp2();
        let rounding = 1e-15 * terms as f64 * magnitude + 1e-6 * allowed;
        ((sum - allowed).abs() > rounding).then_some(sum < allowed)
    }

    /// The largest `c` that the count allows, or 0.
    pub(crate) fn reach(&self) -> usize {
        let most = self.parent_dimension();
        (1..most).find(|&words| self.is_solvable(words)).map_or(0, |words| most - words)
    }

    /// The cost in bits of dense elimination, `U^ω`.
    pub(crate) fn dense_bits(&self, omega: f64) -> f64 {
        omega * self.log2_unknowns()
    }

    /// The lesser of that and of a sparse solver's: `U²` times the terms in an equation.
    pub fn bits(&self, omega: f64) -> f64 {
        let terms = (self.x.codimension() + 1) as f64 * (self.y.codimension() + 1) as f64;
        let unknowns = self.log2_unknowns();
        (omega * unknowns).min(terms.log2() + 2.0 * unknowns)
    }

    /// What [`Self::solve`] takes, on this many words.
    pub(crate) fn work(&self, q: usize, words: usize) -> Work {
        let equations = self.x.subsets(1) * self.y.subsets(1) * words;
        Work::elimination(q, approximate(&equations), approximate(&self.unknowns()))
    }

    /// Whether `X` has the more minors. Those vary fastest in the order of the unknowns.
    fn is_x_inner(&self) -> bool {
        self.x.subsets(0) >= self.y.subsets(0)
    }

    /// Solves the system by dense elimination.
    pub fn solve(&self, code: &MatrixCode) -> Relations {
        let (Self { x, y, .. }, words) = (*self, code.words());
        assert_eq!((code.m(), code.n()), (x.length, y.length), "the code does not fit");
        let (x_step, y_step) = if self.is_x_inner() { (1, x.minors()) } else { (y.minors(), 1) };
        let (rows, columns, field) = (x.extensions(), y.extensions(), code.generator().field());
        let equations = words.len() * rows.len() * columns.len();
        let mut system = Matrix::zero(code.q(), equations, x.minors() * y.minors());
        for (equation, (rows, columns, word)) in
            iproduct!(rows.values(), columns.values(), &words).enumerate()
        {
            for (i, j) in iproduct!(rows, columns) {
                let term = field.signed(i.place + j.place, word.get(i.coordinate, j.coordinate));
                system.add_at(equation, i.minor * x_step + j.minor * y_step, term);
            }
        }
        let (solutions, inner) = (system.kernel(), x_step.max(y_step));
        // The inner minors span `L`. Any basis among them serves as the slices' common vector.
        let spanning = solutions.block(0..solutions.rows().min(x.length), 0..inner).reduce();
        let slice = |first: usize| spanning.iter().map(|minor| first + minor).collect();
        let slices = (0..solutions.columns()).step_by(inner).map(slice).collect();
        Relations { solutions, slices }
    }

    /// A basis of `L` that is equivalent to the secret one, if the code's solutions are a key's.
    ///
    /// They give `L`, and in it the minors of one subspace. The vectors orthogonal to that subspace
    /// under every word are the whole space on the other side. The support of `X` is the basis.
    pub fn secret_basis(
        &self,
        relations: &Relations,
        code: &MatrixCode,
        field: Field,
        rng: &mut Rng,
    ) -> Option<Basis> {
        let (spanning, m) = (relations.field_basis(field, rng)?, field.m());
        let inner = if self.is_x_inner() { self.x } else { self.y };
        let mut coordinates = relations.solutions.block(0..m, 0..inner.minors());
        coordinates.reduce();
        let mut space = inner.subspace(field, &spanning.contract_matrix(&coordinates));

        let words = code.words();
        if self.is_x_inner() {
            space = orthogonal(field, &space, &words);
        }
        let transposed = words.iter().map(Matrix::transpose).collect_vec();
        let x = VectorCode::span(field, m, orthogonal(field, &space, &transposed));
        Basis::new(field, Gabidulin::recognize(&x)?.support()).ok()
    }
}

/// A basis of the `y` with `x·W·y = 0`, for each of these `x` and `W`.
fn orthogonal(field: Field, vectors: &[Vec<Element>], words: &[Matrix]) -> Vec<Vec<Element>> {
    let product = |(x, word): (&Vec<Element>, &Matrix)| {
        let mut sum = vec![Element::ZERO; word.columns()];
        for (i, &entry) in x.iter().enumerate() {
            field.add_scaled(&mut sum, &field.embed_each(&word.row(i)), entry);
        }
        sum
    };
    field.kernel(iproduct!(vectors, words).map(product).collect(), words[0].columns())
}

impl fmt::Display for Wedge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([r, s, a, b], unknowns) = (self.setting(), abridged(&self.unknowns()));
        write!(f, "r = {r}, s = {s}, orders {a} and {b}, {unknowns} unknowns")
    }
}
