//! The trait behind the field `L`. All algebra is written once, against it.

use lgs::hazmat;

use super::BaseField;
use crate::Rng;

/// The largest degree of `L` over `F_q`.
pub const MAX_DEGREE: usize = 128;

/// An element of `L`. Only its [`Field`](super::Field) can compute with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Element(pub(super) [u8; MAX_DEGREE]);

impl Element {
    /// The additive identity.
    pub const ZERO: Self = Self([0; MAX_DEGREE]);
    /// The multiplicative identity.
    pub const ONE: Self = {
        let mut one = Self::ZERO;
        one.0[0] = 1;
        one
    };
}

/// An element of one of the library's fields.
impl From<hazmat::Element> for Element {
    #[inline]
    fn from(narrow: hazmat::Element) -> Self {
        let mut element = Self::ZERO;
        for (bytes, limb) in element.0.as_chunks_mut().0.iter_mut().zip(narrow.0) {
            *bytes = limb.to_le_bytes();
        }
        element
    }
}

/// `L` as `D[x]/(f)`, where `D` is `F_q` or its prime field. An element's *digits* are its
/// coefficients in `D`.
pub trait Arithmetic: Send + Sync {
    /// `D`.
    fn digit_field(&self) -> BaseField;

    /// The coefficient of `x^position`.
    fn digit(&self, a: &Element, position: usize) -> u8;

    /// `x^exponent`, for an exponent below the degree of `f`.
    fn monomial(&self, exponent: usize) -> Element;

    /// A symbol of `F_q` as an element.
    fn embed(&self, symbol: u8) -> Element;

    /// A uniform element.
    fn random(&self, rng: &mut Rng) -> Element;

    /// `sum += digit·a`.
    fn add_multiple(&self, sum: &mut Element, a: &Element, digit: u8);

    /// `sum[j] += scalar·vector[j]`, over the shorter of the two.
    fn add_scaled(&self, sum: &mut [Element], vector: &[Element], scalar: &Element);

    /// `a^q`.
    fn frobenius(&self, a: &Element) -> Element;

    /// `1/a`, or zero for zero.
    fn invert(&self, a: &Element) -> Element;
}
