//! A root in `L` of a polynomial over `F_q`, by Berlekamp's trace algorithm.

use itertools::Itertools;

use super::{
    Element, Field,
    polynomial::{conjugates_of_x, gcd, is_irreducible, remainder},
};
use crate::Rng;

/// A root of a polynomial of degree `m`, if that is irreducible.
pub fn one_root(field: Field, f: &[u8], rng: &mut Rng) -> Option<Element> {
    let (base, m) = (field.base(), field.m());
    if !is_irreducible(base, f) {
        return None;
    }
    let conjugates = conjugates_of_x(base, f).take(m).map(|it| field.embed_each(&it)).collect_vec();
    let mut factor = field.embed_each(f);
    while factor.len() > 2 {
        // The trace of βx takes a value in `F_q` at each root, and so sorts the roots into classes.
        let (mut trace, mut beta) = (vec![Element::ZERO; m], field.random(rng));
        for conjugate in &conjugates {
            field.add_scaled(&mut trace, conjugate, beta);
            beta = field.frobenius(beta, 1);
        }
        let trace = remainder(field, trace, &factor);
        let class = |value: u8| {
            let mut shifted = trace.clone();
            let constant = shifted.first_mut()?;
            *constant = field.minus(*constant, field.embed(value));
            Some(gcd(field, &factor, shifted)).filter(|class| class.len() > 1)
        };
        factor = base.symbols().find_map(class).unwrap_or(factor);
    }
    Some(field.negate(field.div(factor[0], factor[1])))
}
