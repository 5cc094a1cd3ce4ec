//! Gabidulin and λ-Gabidulin codes (section II-B).

use std::iter::{self, zip};

use super::VectorCode;
use crate::{
    Result, Rng,
    algebra::{Element, Field, QPoly, Subspace, rank_weight},
    error::require,
};

/// The λ-Gabidulin code `G_λ(g, k)`. With `λ = (1, …, 1)` it is the Gabidulin code `G(g, k)`.
#[derive(Clone, Debug)]
pub struct Gabidulin {
    field: Field,
    support: Vec<Element>,
    lambda: Vec<Element>,
    k: usize,
}

/// A received word, taken apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The `k` elements that encode to the codeword.
    pub message: Vec<Element>,
    /// The codeword.
    pub codeword: Vec<Element>,
    /// The received word less the codeword.
    pub error: Vec<Element>,
}

impl Gabidulin {
    /// The Gabidulin code `G(g, k)`, for `n ≤ m` independent elements `g`, and `k ≤ n`.
    pub fn new(field: Field, support: Vec<Element>, k: usize) -> Result<Self> {
        let n = support.len();
        require(n >= 1 && k <= n, "a Gabidulin code needs n >= 1 and k <= n")?;
        require(rank_weight(field, &support) == n, "the support must be independent over F_q")?;
        Ok(Self { field, support, lambda: vec![Element::ONE; n], k })
    }

    /// The code with the same `g` and `k`, and these multipliers `λ`.
    pub fn with_lambda(self, lambda: Vec<Element>) -> Result<Self> {
        let is_valid = lambda.len() == self.length() && !lambda.contains(&Element::ZERO);
        require(is_valid, "lambda must be n elements that are not zero")?;
        Ok(Self { lambda, ..self })
    }

    /// A code with a uniform support, and a uniform `λ⁻¹` of rank weight `δ`.
    pub fn random(field: Field, n: usize, k: usize, delta: usize, rng: &mut Rng) -> Result<Self> {
        require(n <= field.m(), "the length n must be at most m")?;
        require((1..=n).contains(&delta), "delta must satisfy 1 <= delta <= n")?;
        let code = Self::new(field, Subspace::random(field, n, rng).basis().to_vec(), k)?;
        let space = Subspace::random(field, delta, rng);
        loop {
            let members = iter::repeat_with(|| space.random_member(rng));
            let mu: Vec<_> = members.filter(|&mu| mu != Element::ZERO).take(n).collect();
            if rank_weight(field, &mu) == delta {
                return code.with_lambda(field.invert_each(&mu));
            }
        }
    }

    /// A support for `code`, if that is a Gabidulin code with `0 < k < n`.
    pub fn recognize(code: &VectorCode) -> Option<Self> {
        let (field, n, k) = (code.field(), code.length(), code.dimension());
        // The dual is some `G(h, n−k)`, and a row of its echelon form has the top degree in `h`.
        // With that row's Frobenius powers it spans `G(h, n−1)`, whose dual is the line of `g^[k−1]`.
        let dual = code.dual();
        let rows = [dual.generator(), &field.moore(dual.generator().first()?, k)].concat();
        let line = field.kernel(rows, n).pop()?;
        let shift = k.checked_sub(1)?;
        let support = line.iter().map(|&x| field.inverse_frobenius(x, shift)).collect();
        Self::new(field, support, k).ok().filter(|found| found.code() == *code)
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The length `n`.
    pub fn length(&self) -> usize {
        self.support.len()
    }

    /// The dimension `k`.
    pub fn dimension(&self) -> usize {
        self.k
    }

    /// The support `g`.
    pub fn support(&self) -> &[Element] {
        &self.support
    }

    /// The multipliers `λ`.
    pub fn lambda(&self) -> &[Element] {
        &self.lambda
    }

    /// `δ`, the rank weight of `λ⁻¹`.
    pub fn delta(&self) -> usize {
        rank_weight(self.field, &self.field.invert_each(&self.lambda))
    }

    /// `t_pub = ⌊(n−k)/(2δ)⌋`, the rank up to which every error is corrected.
    pub fn radius(&self) -> usize {
        (self.length() - self.k) / (2 * self.delta())
    }

    /// The generator matrix `G_λ`, whose rows are `g^[i]·Diag(λ)`.
    pub fn generator(&self) -> Vec<Vec<Element>> {
        let moore = self.field.moore(&self.support, self.k);
        moore.iter().map(|row| self.field.mul_each(row, &self.lambda)).collect()
    }

    /// The code as a plain linear one.
    pub fn code(&self) -> VectorCode {
        VectorCode::span(self.field, self.length(), self.generator())
    }

    /// The dual, which has the multipliers `λ⁻¹`.
    pub fn dual(&self) -> Self {
        let (field, n, k) = (self.field, self.length(), self.length() - self.k);
        // Its support is orthogonal to `g^[i]` for `−k < i < n−k`, where `k` is the dual's dimension.
        let line = field.kernel(field.moore(&self.support, n - 1), n).remove(0);
        let support = line.iter().map(|&x| field.inverse_frobenius(x, k + field.m() - 1)).collect();
        Self { field, support, lambda: field.invert_each(&self.lambda), k }
    }

    /// `message·G_λ`, for a message of `k` elements.
    pub fn encode(&self, message: &[Element]) -> Vec<Element> {
        assert_eq!(message.len(), self.k, "a message has k elements");
        let values = QPoly::new(self.field, message.to_vec()).evaluate_each(&self.support);
        self.field.mul_each(&values, &self.lambda)
    }

    /// Finds the error `e` for which `e·Diag(λ⁻¹)` has rank at most `⌊(n−k)/2⌋`, if there is one.
    /// That includes every error up to [`Self::radius`].
    ///
    /// This is Welch and Berlekamp's method. If `V` vanishes on the error and `F` is the message,
    /// then `N = V∘F` has `N(g_j) = V(y_j)`, which is linear in `N` and `V`.
    pub fn decode(&self, received: &[Element]) -> Option<Decoded> {
        let (field, n, k) = (self.field, self.length(), self.k);
        assert_eq!(received.len(), n, "a word has n elements");
        let unscale = |(&y, &lambda)| field.negate(field.div(y, lambda));
        let (minus_y, rank) =
            (Vec::from_iter(zip(received, &self.lambda).map(unscale)), (n - k) / 2);
        let columns =
            [field.moore(&self.support, k + rank), field.moore(&minus_y, rank + 1)].concat();
        let system = (0..n).map(|j| columns.iter().map(|column| column[j]).collect()).collect();
        let mut solution = field.kernel(system, columns.len()).pop()?;
        let locator = QPoly::new(field, solution.split_off(k + rank));
        let (quotient, rest) = QPoly::new(field, solution).divide_left(&locator);
        if rest.degree().is_some() || quotient.degree() >= Some(k) {
            return None;
        }
        let mut message = quotient.coefficients().to_vec();
        message.resize(k, Element::ZERO);
        let codeword = self.encode(&message);
        let error = received.iter().zip(&codeword).map(|(&y, &c)| field.minus(y, c)).collect();
        Some(Decoded { message, codeword, error })
    }
}
