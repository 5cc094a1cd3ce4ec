//! Ordinary polynomials, over `F_q` or over `L`: lists of coefficients, lowest first, of which the
//! last is not zero.

use std::iter;

use super::BaseField;

/// What polynomials ask of the field of their coefficients.
pub trait Coefficients: Copy {
    type Element: Copy + PartialEq;
    const ZERO: Self::Element;

    /// `−1/a`.
    fn negative_inverse(self, a: Self::Element) -> Self::Element;

    /// `sum[j] += scalar·vector[j]`.
    fn add_multiple(
        self,
        sum: &mut [Self::Element],
        vector: &[Self::Element],
        scalar: Self::Element,
    );
}

impl Coefficients for BaseField {
    type Element = u8;
    const ZERO: u8 = 0;

    fn negative_inverse(self, a: u8) -> u8 {
        self.negate(self.invert(a))
    }

    fn add_multiple(self, sum: &mut [u8], vector: &[u8], scalar: u8) {
        self.add_scaled(sum, vector, scalar);
    }
}

/// `a` modulo a `divisor` that is not zero. `a` may end in zeros.
pub fn remainder<F: Coefficients>(
    field: F,
    mut a: Vec<F::Element>,
    divisor: &[F::Element],
) -> Vec<F::Element> {
    let mut cancelling = vec![F::ZERO; divisor.len()];
    field.add_multiple(
        &mut cancelling,
        divisor,
        field.negative_inverse(divisor[divisor.len() - 1]),
    );
    while let Some(&lead) = a.last() {
        match a.len().checked_sub(divisor.len()) {
            _ if lead == F::ZERO => {}
            Some(shift) => field.add_multiple(&mut a[shift..], &cancelling, lead),
            None => break,
        }
        a.pop();
    }
    a
}

/// A greatest common divisor of `f`, which is not zero, and `a`, which may end in zeros.
pub fn gcd<F: Coefficients>(field: F, f: &[F::Element], a: Vec<F::Element>) -> Vec<F::Element> {
    match remainder(field, a, f) {
        rest if rest.is_empty() => f.to_vec(),
        rest => gcd(field, &rest, f.to_vec()),
    }
}

/// `a·b` modulo `f`.
pub fn product(field: BaseField, a: &[u8], b: &[u8], f: &[u8]) -> Vec<u8> {
    let mut product = vec![0; a.len() + b.len()];
    a.iter().enumerate().for_each(|(i, &term)| field.add_scaled(&mut product[i..], b, term));
    remainder(field, product, f)
}

/// `x, x^q, x^(q²), …` modulo `f`, whose degree is at least 2.
pub fn conjugates_of_x(field: BaseField, f: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let q = field.q();
    iter::successors(Some(vec![0, 1]), move |a: &Vec<u8>| {
        Some((0..q.ilog2()).rev().fold(a.clone(), |power, bit| {
            let square = product(field, &power, &power, f);
            if q >> bit & 1 == 1 { product(field, &square, a, f) } else { square }
        }))
    })
}

/// Ben-Or's test: `f` shares no factor with `x^(q^i) − x`, for `i` up to half its degree.
pub fn is_irreducible(field: BaseField, f: &[u8]) -> bool {
    conjugates_of_x(field, f).skip(1).take((f.len() - 1) / 2).all(|mut power| {
        power.resize(f.len(), 0);
        power[1] = field.plus(power[1], field.negate(1));
        gcd(field, f, power).len() == 1
    })
}
