//! Elements of `L` as integers, the way that Sage and galois write them.

use num_bigint::BigUint;

use super::{Element, Field, Matrix};

/// `L` as `F_p[x]/(f)`. Digit `i` of an element's integer, in base `p`, is its coefficient of `x^i`.
/// For the library's fields this is the format's own numbering.
pub struct Numbering {
    field: Field,
    /// From an element's own digits, spelt out over `F_p`, to those of its integer.
    change: Matrix,
}

impl Numbering {
    /// The numbering of a field.
    pub fn new(field: Field) -> Self {
        let (p, degree) = (field.base().p(), field.degree());
        let powers = field.progression(Element::ONE, field.monomial(1)).take(degree);
        let powers = Matrix::from_rows(p, degree, powers.map(|power| spell(field, power)));
        let change = powers.solve(&Matrix::identity(p, degree)).expect("x generates L over F_p");
        Self { field, change }
    }

    /// The coefficients of `f`, which is monic, lowest first.
    pub fn modulus(&self) -> Vec<u8> {
        let field = self.field;
        let top = field.progression(Element::ONE, field.monomial(1)).nth(field.degree());
        [self.coefficients(field.negate(top.expect("it never ends"))), vec![1]].concat()
    }

    /// An element's integer.
    pub fn integer(&self, element: Element) -> BigUint {
        BigUint::from_radix_le(&self.coefficients(element), self.change.q() as u32)
            .expect("the digits are below p")
    }

    fn coefficients(&self, element: Element) -> Vec<u8> {
        (&Matrix::row_vector(self.change.q(), &spell(self.field, element)) * &self.change).row(0)
    }
}

fn spell(field: Field, element: Element) -> Vec<u8> {
    field.digits(element).flat_map(|digit| field.digit_field().digits(digit)).collect()
}
