//! `L = F_q[x]/(f)`, for the fields that the library lacks. A digit is a symbol.

use std::iter::{self, zip};

use super::{
    BaseField,
    arithmetic::{Arithmetic, Element},
    polynomial::{conjugates_of_x, is_irreducible, product},
};
use crate::{Rng, interrupt::checkpoint, random};

/// Rows are handled in whole vector registers of this many bytes.
const LANES: usize = 16;

pub struct Tower {
    base: BaseField,
    m: usize,
    /// `x^m`.
    overflow: Element,
    /// `x^(qi)`, for each `i < m`.
    frobenius: Vec<Element>,
}

fn element(digits: &[u8]) -> Element {
    let mut element = Element::ZERO;
    element.0[..digits.len()].copy_from_slice(digits);
    element
}

impl Tower {
    /// The modulus is drawn from a fixed seed, since whole families of sparse polynomials are
    /// reducible. Its constant term is `w`, so that `x` generates `L` over `F_p` too.
    pub fn new(base: BaseField, m: usize) -> Self {
        let rng = &mut random::seeded(0);
        let draw = || {
            checkpoint();
            let middle = (1..m).map(|_| random::symbol(base.q(), rng));
            iter::once(base.w()).chain(middle).chain([1]).collect::<Vec<_>>()
        };
        let f = iter::repeat_with(draw).find(|f| is_irreducible(base, f)).expect("one in m is");
        let x_to_q = conjugates_of_x(base, &f).nth(1).expect("they never end");
        let powers = iter::successors(Some(vec![1]), |it| Some(product(base, it, &x_to_q, &f)));
        let frobenius = powers.take(m).map(|power| element(&power)).collect();
        Self { base, m, overflow: element(&base.difference(&vec![0; m], &f)), frobenius }
    }

    fn width(&self) -> usize {
        self.m.next_multiple_of(LANES)
    }

    fn mul(&self, a: Element, b: &Element) -> Element {
        let mut product = [Element::ZERO];
        self.add_scaled(&mut product, &[a], b);
        product[0]
    }
}

impl Arithmetic for Tower {
    fn digit_field(&self) -> BaseField {
        self.base
    }

    fn digit(&self, a: &Element, position: usize) -> u8 {
        a.0[position]
    }

    fn monomial(&self, exponent: usize) -> Element {
        let mut monomial = Element::ZERO;
        monomial.0[exponent] = 1;
        monomial
    }

    fn embed(&self, symbol: u8) -> Element {
        element(&[symbol])
    }

    fn random(&self, rng: &mut Rng) -> Element {
        element(&Vec::from_iter((0..self.m).map(|_| random::symbol(self.base.q(), rng))))
    }

    fn add_multiple(&self, sum: &mut Element, a: &Element, digit: u8) {
        self.base.add_scaled(&mut sum.0, &a.0[..self.width()], digit);
    }

    fn add_scaled(&self, sum: &mut [Element], vector: &[Element], scalar: &Element) {
        let (m, mut shifted) = (self.m, *scalar);
        for i in 0..m {
            let rows = zip(&mut *sum, vector).map(|(sum, a)| (&mut sum.0[..], a.0[i]));
            self.base.add_multiples(&shifted.0[..self.width()], rows);
            shifted.0[..m].rotate_right(1);
            let top = std::mem::take(&mut shifted.0[0]);
            self.add_multiple(&mut shifted, &self.overflow, top);
        }
    }

    fn frobenius(&self, a: &Element) -> Element {
        let mut image = Element::ZERO;
        zip(&self.frobenius, a.0)
            .for_each(|(row, digit)| self.add_multiple(&mut image, row, digit));
        image
    }

    /// The product of the other conjugates, over the norm.
    fn invert(&self, a: &Element) -> Element {
        let conjugates = iter::successors(Some(*a), |it| Some(self.frobenius(it)));
        let others =
            conjugates.take(self.m).skip(1).fold(Element::ONE, |all, it| self.mul(all, &it));
        self.mul(others, &self.embed(self.base.invert(self.mul(others, a).0[0])))
    }
}
