//! `q`-polynomials (section III-B).

use std::ops::{Add, Sub};

use super::{Element, Field, Subspace};
use crate::Rng;

/// A `q`-polynomial `Σ a_i·x^[i]` over `L`. It is formal: `x^[m]` and `x` are not equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QPoly {
    field: Field,
    coefficients: Vec<Element>,
}

impl QPoly {
    /// The polynomial with the coefficients `a_0, a_1, …`.
    pub fn new(field: Field, mut coefficients: Vec<Element>) -> Self {
        while coefficients.pop_if(|lead| *lead == Element::ZERO).is_some() {}
        Self { field, coefficients }
    }

    /// `a·x^[degree]`.
    pub fn monomial(field: Field, a: Element, degree: usize) -> Self {
        Self::new(field, [vec![Element::ZERO; degree], vec![a]].concat())
    }

    /// A uniform polynomial of `q`-degree below `bound`.
    pub fn random(field: Field, bound: usize, rng: &mut Rng) -> Self {
        Self::new(field, field.random_vector(bound, rng))
    }

    /// `x^[m] − x`, which vanishes on all of `L`.
    pub fn of_field(field: Field) -> Self {
        &Self::monomial(field, Element::ONE, field.m()) - &Self::monomial(field, Element::ONE, 0)
    }

    /// The monic `P` whose roots are exactly `space` (Lemma III.5, i).
    pub fn vanishing_on(space: &Subspace) -> Self {
        let field = space.field();
        space.basis().iter().fold(Self::monomial(field, Element::ONE, 0), |so_far, &root| {
            let value = so_far.evaluate(root);
            let ratio = field.div(field.frobenius(value, 1), value);
            Self::new(field, vec![field.negate(ratio), Element::ONE]).compose(&so_far)
        })
    }

    /// The monic `Q` with `Q∘P = x^[m] − x`, whose image is `space` (Lemma III.5, ii).
    pub fn onto(space: &Subspace) -> Self {
        Self::of_field(space.field()).divide_right(&Self::vanishing_on(space)).0
    }

    /// The coefficients, up to the last that is not zero.
    pub fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    /// The `q`-degree. That of zero is `None`, which compares below every other.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The value at `x`.
    pub fn evaluate(&self, mut x: Element) -> Element {
        let mut sum = Element::ZERO;
        for &a in &self.coefficients {
            sum = self.field.plus(sum, self.field.mul(a, x));
            x = self.field.frobenius(x, 1);
        }
        sum
    }

    /// The values at each of `points`.
    pub fn evaluate_each(&self, points: &[Element]) -> Vec<Element> {
        points.iter().map(|&x| self.evaluate(x)).collect()
    }

    /// `self∘inner`.
    pub fn compose(&self, inner: &Self) -> Self {
        let (field, terms) = (self.field, self.coefficients.len());
        let mut sum = vec![Element::ZERO; terms + inner.coefficients.len()];
        for (i, power) in field.moore(&inner.coefficients, terms).iter().enumerate() {
            field.add_scaled(&mut sum[i..], power, self.coefficients[i]);
        }
        Self::new(field, sum)
    }

    /// `(Q, R)` with `self = Q∘divisor + R`, and `R` of lower degree than the non-zero `divisor`.
    pub fn divide_right(&self, divisor: &Self) -> (Self, Self) {
        let field = self.field;
        self.divide(divisor, |lead, divisor_lead, shift| {
            let a = field.div(lead, field.frobenius(divisor_lead, shift));
            let term = Self::monomial(field, a, shift);
            (term.compose(divisor), term)
        })
    }

    /// `(Q, R)` with `self = divisor∘Q + R`, and `R` of lower degree than the non-zero `divisor`.
    pub fn divide_left(&self, divisor: &Self) -> (Self, Self) {
        let (field, degree) = (self.field, divisor.degree().unwrap_or(0));
        self.divide(divisor, |lead, divisor_lead, shift| {
            let a = field.inverse_frobenius(field.div(lead, divisor_lead), degree);
            let term = Self::monomial(field, a, shift);
            (divisor.compose(&term), term)
        })
    }

    /// Long division. From the two leading coefficients and the gap in degree, `step` gives the
    /// multiple of the divisor to take away, and the quotient's term.
    fn divide(
        &self,
        divisor: &Self,
        step: impl Fn(Element, Element, usize) -> (Self, Self),
    ) -> (Self, Self) {
        let degree = divisor.degree().expect("the divisor is not zero");
        let (mut quotient, mut rest) = (Self::new(self.field, vec![]), self.clone());
        while let Some(top) = rest.degree().filter(|&top| top >= degree) {
            let (multiple, term) =
                step(rest.coefficients[top], divisor.coefficients[degree], top - degree);
            (quotient, rest) = (&quotient + &term, &rest - &multiple);
        }
        (quotient, rest)
    }

    fn plus_multiple(&self, other: &Self, scalar: Element) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), Element::ZERO);
        self.field.add_scaled(&mut sum, &other.coefficients, scalar);
        Self::new(self.field, sum)
    }
}

impl Add for &QPoly {
    type Output = QPoly;

    fn add(self, other: Self) -> QPoly {
        self.plus_multiple(other, Element::ONE)
    }
}

impl Sub for &QPoly {
    type Output = QPoly;

    fn sub(self, other: Self) -> QPoly {
        self.plus_multiple(other, self.field.negate(Element::ONE))
    }
}
