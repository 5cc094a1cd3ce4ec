//! The library's own fields, on its kernels. A digit is a bit.

use std::{array, iter::zip};

use lgs::hazmat::{self, FieldSpec};
use rand_core::Rng as _;

use super::{
    BaseField,
    arithmetic::{Arithmetic, Element},
};
use crate::Rng;

const BYTES: usize = size_of::<hazmat::Element>();

/// The elements that go to a kernel at a time.
const BATCH: usize = 16;

fn narrow(a: &Element) -> hazmat::Element {
    hazmat::Element(array::from_fn(|limb| u64::from_le_bytes(a.0.as_chunks().0[limb])))
}

impl Arithmetic for FieldSpec {
    fn digit_field(&self) -> BaseField {
        BaseField::of(2)
    }

    fn digit(&self, a: &Element, position: usize) -> u8 {
        a.0[position / 8] >> (position % 8) & 1
    }

    fn monomial(&self, exponent: usize) -> Element {
        let mut monomial = Element::ZERO;
        monomial.0[exponent / 8] = 1 << (exponent % 8);
        monomial
    }

    fn embed(&self, symbol: u8) -> Element {
        let horner = |sum, bit: usize| {
            let mut next = [hazmat::Element([u64::from(symbol >> bit & 1), 0, 0, 0])];
            FieldSpec::add_scaled(self, &mut next, &[sum], hazmat::Element(self.omega()));
            next[0]
        };
        (0..self.e()).rev().fold(hazmat::Element::ZERO, horner).into()
    }

    fn random(&self, rng: &mut Rng) -> Element {
        let limb = |limb: usize| {
            let bits = self.degree().saturating_sub(64 * limb).min(64);
            rng.next_u64().checked_shr(64 - bits as u32).unwrap_or(0)
        };
        hazmat::Element(array::from_fn(limb)).into()
    }

    fn add_multiple(&self, sum: &mut Element, a: &Element, digit: u8) {
        zip(&mut sum.0[..BYTES], &a.0).for_each(|(sum, a)| *sum ^= a & digit.wrapping_neg());
    }

    fn add_scaled(&self, sum: &mut [Element], vector: &[Element], scalar: &Element) {
        for (sum, vector) in zip(sum.chunks_mut(BATCH), vector.chunks(BATCH)) {
            let [mut factors, mut products] = [[hazmat::Element::ZERO; BATCH]; 2];
            zip(&mut factors, vector).for_each(|(factor, a)| *factor = narrow(a));
            let length = vector.len();
            FieldSpec::add_scaled(
                self,
                &mut products[..length],
                &factors[..length],
                narrow(scalar),
            );
            zip(sum, products).for_each(|(sum, term)| self.add_multiple(sum, &term.into(), 1));
        }
    }

    fn frobenius(&self, a: &Element) -> Element {
        FieldSpec::frobenius(self, narrow(a)).into()
    }

    fn invert(&self, a: &Element) -> Element {
        FieldSpec::invert(self, narrow(a)).into()
    }
}
