//! `F_q`-subspaces of `L`.

use itertools::Itertools;

use super::{Element, Field};
use crate::{Rng, random};

/// An `F_q`-subspace of `L`, with an ordered basis.
#[derive(Clone, Debug)]
pub struct Subspace {
    field: Field,
    basis: Vec<Element>,
    /// The products `w^l·b_i`: a basis over the field of digits, in the order of the symbols' digits.
    multiples: Vec<Element>,
    echelon: Vec<Pivot>,
}

/// A member whose digit at `position` is 1. Those after it have a 0 there.
#[derive(Clone, Debug)]
struct Pivot {
    position: usize,
    member: Element,
    /// Its digits are the member's coefficients on the multiples.
    terms: Element,
}

/// The dimension of the `F_q`-span of a vector's entries (Definition II.2).
pub fn rank_weight(field: Field, vector: &[Element]) -> usize {
    Subspace::span(field, vector).dimension()
}

impl Subspace {
    /// The span of `elements`. Its basis is those outside the span of the ones before.
    pub fn span(field: Field, elements: &[Element]) -> Self {
        let mut space = Self { field, basis: vec![], multiples: vec![], echelon: vec![] };
        elements.iter().for_each(|&element| space.insert(element));
        space
    }

    /// A uniform subspace of this dimension, with a uniform basis.
    pub fn random(field: Field, dimension: usize, rng: &mut Rng) -> Self {
        assert!(dimension <= field.m(), "the dimension exceeds the field's");
        let mut space = Self::span(field, &[]);
        while space.dimension() < dimension {
            space.insert(field.random(rng));
        }
        space
    }

    /// Extends the basis by `element`, unless that is a member already.
    pub fn insert(&mut self, element: Element) {
        if self.contains(element) {
            return;
        }
        self.basis.push(element);
        let (field, digits) = (self.field, self.field.digit_field());
        for multiple in field.progression(element, field.omega()).take(field.digits_per_symbol()) {
            let (rest, terms) = self.eliminate(multiple);
            let terms = field.minus(field.monomial(self.multiples.len()), terms);
            let (position, lead) =
                field.digits(rest).find_position(|&it| it != 0).expect("not zero");
            let [member, terms] = [rest, terms].map(|unscaled| {
                let mut scaled = Element::ZERO;
                field.add_digit_times(&mut scaled, digits.invert(lead), &unscaled);
                scaled
            });
            self.multiples.push(multiple);
            self.echelon.push(Pivot { position, member, terms });
        }
    }

    /// What is left of `element` once the pivots are cleared, and the multiples that cleared them.
    fn eliminate(&self, mut element: Element) -> (Element, Element) {
        let (field, mut terms) = (self.field, Element::ZERO);
        for pivot in &self.echelon {
            let digit = field.digit(&element, pivot.position);
            field.add_digit_times(&mut element, field.digit_field().negate(digit), &pivot.member);
            field.add_digit_times(&mut terms, digit, &pivot.terms);
        }
        (element, terms)
    }

    /// The field that holds the subspace.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The ordered basis.
    pub fn basis(&self) -> &[Element] {
        &self.basis
    }

    /// The dimension over `F_q`.
    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Whether `element` is a member.
    pub fn contains(&self, element: Element) -> bool {
        self.eliminate(element).0 == Element::ZERO
    }

    /// A member's coordinates in the basis.
    pub fn coordinates(&self, element: Element) -> Option<Vec<u8>> {
        let ((rest, terms), e) = (self.eliminate(element), self.field.digits_per_symbol());
        // A symbol is one digit, or several bits.
        let symbol = |i| (0..e).fold(0, |sum, l| sum | self.field.digit(&terms, i * e + l) << l);
        (rest == Element::ZERO).then(|| (0..self.dimension()).map(symbol).collect())
    }

    /// The member with these coordinates.
    pub fn member(&self, coordinates: &[u8]) -> Element {
        assert_eq!(coordinates.len(), self.dimension(), "one coordinate for each basis element");
        let (e, mut sum) = (self.field.digits_per_symbol(), Element::ZERO);
        for (&symbol, multiples) in coordinates.iter().zip(self.multiples.chunks(e)) {
            for (l, multiple) in multiples.iter().enumerate() {
                let digit = if e == 1 { symbol } else { symbol >> l & 1 };
                self.field.add_digit_times(&mut sum, digit, multiple);
            }
        }
        sum
    }

    /// A uniform member.
    pub fn random_member(&self, rng: &mut Rng) -> Element {
        let coordinates = self.basis.iter().map(|_| random::symbol(self.field.q(), rng));
        self.member(&coordinates.collect::<Vec<_>>())
    }

    /// The subspace `factor·V`.
    pub fn scaled(&self, factor: Element) -> Self {
        Self::span(self.field, &self.field.scale(&self.basis, factor))
    }
}
