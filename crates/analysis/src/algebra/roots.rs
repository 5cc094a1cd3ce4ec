//! Roots of ordinary polynomials over `L`, by Berlekamp's trace algorithm.

use std::iter;

use super::{Element, Field};
use crate::Rng;

/// Coefficients, lowest first, of which the last is not zero.
type Polynomial = Vec<Element>;

/// A root of a monic polynomial of degree 2 or more, if it splits into distinct linear factors.
pub fn one_root(field: Field, mut f: Polynomial, rng: &mut Rng) -> Option<Element> {
    let (x, bits) = (vec![Element::ZERO, Element::ONE], field.e() * field.m());
    if squares(field, x.clone(), &f).nth(bits) != Some(x) {
        return None;
    }
    while f.len() > 2 {
        // The absolute trace of βx is 0 at about half of the roots.
        let mut trace = vec![Element::ZERO; f.len()];
        for square in squares(field, vec![Element::ZERO, field.random(rng)], &f).take(bits) {
            trace.iter_mut().zip(square).for_each(|(sum, term)| *sum += term);
        }
        let factor = gcd(field, f.clone(), remainder(field, trace, &f));
        if factor.len() > 1 {
            f = factor;
        }
    }
    Some(f[0])
}

/// `a, a², a⁴, …` modulo `f`.
fn squares(field: Field, a: Polynomial, f: &[Element]) -> impl Iterator<Item = Polynomial> {
    iter::successors(Some(a), move |a| {
        let square = a.iter().flat_map(|&term| [field.mul(term, term), Element::ZERO]);
        Some(remainder(field, square.collect(), f))
    })
}

fn remainder(field: Field, mut a: Vec<Element>, monic: &[Element]) -> Polynomial {
    while let Some(&lead) = a.last() {
        match a.len().checked_sub(monic.len()) {
            _ if lead == Element::ZERO => {}
            Some(shift) => field.add_scaled(&mut a[shift..], monic, lead),
            None => break,
        }
        a.pop();
    }
    a
}

/// The monic greatest common divisor, for a monic `a`.
fn gcd(field: Field, mut a: Polynomial, mut b: Polynomial) -> Polynomial {
    while let Some(&lead) = b.last() {
        let monic = field.scale(&b, field.invert(lead));
        b = remainder(field, a, &monic);
        a = monic;
    }
    a
}
