//! `F_q`-subspaces of `L`.

use super::{Element, Field};
use crate::{Rng, random};

/// An `F_q`-subspace of `L`, with an ordered basis.
#[derive(Clone, Debug)]
pub struct Subspace {
    field: Field,
    basis: Vec<Element>,
    /// The products `w^l·b_i`: a basis over `F_2`, in the order of packed symbols' bits.
    multiples: Vec<Element>,
    echelon: Vec<Pivot>,
}

/// A member whose bit `position` is set, and is clear in those after it.
#[derive(Clone, Debug)]
struct Pivot {
    position: usize,
    member: Element,
    /// Which of the multiples sum to it.
    terms: Element,
}

fn bit(bits: Element, position: usize) -> bool {
    bits.0[position / 64] >> (position % 64) & 1 == 1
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
        for multiple in self.field.line(element) {
            let (member, mut terms) = self.eliminate(multiple);
            let index = self.multiples.len();
            terms.0[index / 64] |= 1 << (index % 64);
            let position = (0..).find(|&position| bit(member, position)).expect("it is not zero");
            self.multiples.push(multiple);
            self.echelon.push(Pivot { position, member, terms });
        }
    }

    /// What is left of `element` once the pivots are cleared, and the multiples that cleared them.
    fn eliminate(&self, element: Element) -> (Element, Element) {
        self.echelon.iter().fold((element, Element::ZERO), |(rest, terms), pivot| {
            match bit(rest, pivot.position) {
                true => (rest + pivot.member, terms + pivot.terms),
                false => (rest, terms),
            }
        })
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
        let ((rest, terms), e) = (self.eliminate(element), self.field.e());
        let symbol = |i| (0..e).fold(0, |sum, l| sum | u8::from(bit(terms, i * e + l)) << l);
        (rest == Element::ZERO).then(|| (0..self.dimension()).map(symbol).collect())
    }

    /// The member with these coordinates.
    pub fn member(&self, coordinates: &[u8]) -> Element {
        assert_eq!(coordinates.len(), self.dimension(), "one coordinate for each basis element");
        let bits = |&symbol: &u8| (0..self.field.e()).map(move |l| symbol >> l & 1 == 1);
        let terms = coordinates.iter().flat_map(bits).zip(&self.multiples);
        terms.filter(|(is_term, _)| *is_term).fold(Element::ZERO, |sum, (_, &term)| sum + term)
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
