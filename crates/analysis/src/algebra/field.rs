//! The field `L`, and linear algebra over it.

use std::{
    collections::BTreeMap,
    fmt, iter,
    sync::{Mutex, PoisonError},
};

use lgs::hazmat::FieldSpec;

use super::{
    BaseField,
    arithmetic::{Arithmetic, Element, MAX_DEGREE},
    polynomial::Coefficients,
    tower::Tower,
};
use crate::{Result, Rng, error::require, interrupt::checkpoint};

/// The field `L = F_(q^m)`. Where the library has that field, this is the library's.
#[derive(Clone, Copy)]
pub struct Field(&'static Extension);

struct Extension {
    base: BaseField,
    digit_field: BaseField,
    m: usize,
    /// Each symbol, as an element.
    symbols: Vec<Element>,
    arithmetic: Box<dyn Arithmetic>,
}

impl Field {
    /// The extension of degree `m`, from 2 to 128, of `F_q`, for a prime power `q` up to 256.
    pub fn new(q: usize, m: usize) -> Result<Self> {
        let base = BaseField::new(q)?;
        require((2..=MAX_DEGREE).contains(&m), "m must be from 2 to 128")?;
        Ok(Self::shared(base, m, || match FieldSpec::checked(q, m) {
            Ok(binary) => Box::new(binary),
            Err(_) => Box::new(Tower::new(base, m)),
        }))
    }

    /// The field of one of the library's sets.
    pub fn of(params: &lgs::Params) -> Self {
        Self::shared(BaseField::of(params.q()), params.m(), || Box::new(FieldSpec::of(params)))
    }

    /// Each field is built once, and kept.
    fn shared(base: BaseField, m: usize, build: impl FnOnce() -> Box<dyn Arithmetic>) -> Self {
        static FIELDS: Mutex<BTreeMap<(usize, usize), Field>> = Mutex::new(BTreeMap::new());
        let fields = || FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&field) = fields().get(&(base.q(), m)) {
            return field;
        }
        let arithmetic = build();
        let symbols = base.symbols().map(|symbol| arithmetic.embed(symbol)).collect();
        let field =
            Extension { base, digit_field: arithmetic.digit_field(), m, symbols, arithmetic };
        *fields().entry((base.q(), m)).or_insert_with(|| Self(Box::leak(field.into())))
    }

    /// `F_q`.
    pub fn base(&self) -> BaseField {
        self.0.base
    }

    /// The size of the base field.
    pub fn q(&self) -> usize {
        self.base().q()
    }

    /// The degree over `F_q`.
    pub fn m(&self) -> usize {
        self.0.m
    }

    /// The degree `N` over `F_p`.
    pub fn degree(&self) -> usize {
        self.base().e() * self.m()
    }

    /// The image of the generator `w` of `F_q`.
    pub fn omega(&self) -> Element {
        self.embed(self.base().w())
    }

    /// A symbol of `F_q` as an element.
    pub fn embed(&self, symbol: u8) -> Element {
        self.0.symbols[usize::from(symbol)]
    }

    /// The same for each entry.
    pub fn embed_each(&self, symbols: &[u8]) -> Vec<Element> {
        symbols.iter().map(|&symbol| self.embed(symbol)).collect()
    }

    /// The field of an element's digits: `F_2` in the library's fields, and `F_q` in the others.
    pub(super) fn digit_field(&self) -> BaseField {
        self.0.digit_field
    }

    /// The digits that make up a symbol.
    pub(super) fn digits_per_symbol(&self) -> usize {
        self.q().ilog(self.digit_field().q()) as usize
    }

    /// The coefficient of `x^position`.
    pub(super) fn digit(&self, a: &Element, position: usize) -> u8 {
        self.0.arithmetic.digit(a, position)
    }

    /// All of them.
    pub(super) fn digits(self, a: Element) -> impl Iterator<Item = u8> {
        (0..self.m() * self.digits_per_symbol()).map(move |position| self.digit(&a, position))
    }

    /// The element whose only digit is a 1 at this position.
    pub(super) fn monomial(&self, position: usize) -> Element {
        self.0.arithmetic.monomial(position)
    }

    /// `sum += digit·a`.
    pub(super) fn add_digit_times(&self, sum: &mut Element, digit: u8, a: &Element) {
        self.0.arithmetic.add_multiple(sum, a, digit);
    }

    /// A uniform element.
    pub fn random(&self, rng: &mut Rng) -> Element {
        self.0.arithmetic.random(rng)
    }

    /// A uniform vector.
    pub fn random_vector(&self, length: usize, rng: &mut Rng) -> Vec<Element> {
        (0..length).map(|_| self.random(rng)).collect()
    }

    /// `a + b`.
    pub fn plus(&self, mut a: Element, b: Element) -> Element {
        self.add_digit_times(&mut a, 1, &b);
        a
    }

    /// `a − b`.
    pub fn minus(&self, mut a: Element, b: Element) -> Element {
        self.add_digit_times(&mut a, self.digit_field().negate(1), &b);
        a
    }

    /// `−a`.
    pub fn negate(&self, a: Element) -> Element {
        self.minus(Element::ZERO, a)
    }

    /// `a·b`.
    pub fn mul(&self, a: Element, b: Element) -> Element {
        let mut product = [Element::ZERO];
        self.add_scaled(&mut product, &[a], b);
        product[0]
    }

    /// `1/a`, or zero for zero.
    pub fn invert(&self, a: Element) -> Element {
        self.0.arithmetic.invert(&a)
    }

    /// `a/b`, or zero if `b` is.
    pub fn div(&self, a: Element, b: Element) -> Element {
        self.mul(a, self.invert(b))
    }

    /// `a^[i]`, which is `a^(q^i)`.
    pub fn frobenius(&self, a: Element, i: usize) -> Element {
        (0..i % self.m()).fold(a, |a, _| self.0.arithmetic.frobenius(&a))
    }

    /// `a^[−i]`.
    pub fn inverse_frobenius(&self, a: Element, i: usize) -> Element {
        self.frobenius(a, self.m() - i % self.m())
    }

    /// `a, a·factor, a·factor², …`.
    pub(crate) fn progression(self, a: Element, factor: Element) -> impl Iterator<Item = Element> {
        iter::successors(Some(a), move |&a| Some(self.mul(a, factor)))
    }

    /// `sum[j] += scalar·vector[j]`, over the shorter of the two.
    pub fn add_scaled(&self, sum: &mut [Element], vector: &[Element], scalar: Element) {
        checkpoint();
        self.0.arithmetic.add_scaled(sum, vector, &scalar);
    }

    /// `scalar·vector`.
    pub fn scale(&self, vector: &[Element], scalar: Element) -> Vec<Element> {
        let mut product = vec![Element::ZERO; vector.len()];
        self.add_scaled(&mut product, vector, scalar);
        product
    }

    /// The products `a[j]·b[j]`, which the paper writes `a·Diag(b)`.
    pub fn mul_each(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        assert_eq!(a.len(), b.len(), "the lengths differ");
        a.iter().zip(b).map(|(&a, &b)| self.mul(a, b)).collect()
    }

    /// The inverse of each entry.
    pub fn invert_each(&self, vector: &[Element]) -> Vec<Element> {
        vector.iter().map(|&a| self.invert(a)).collect()
    }

    /// The Moore matrix: the rows `vector^[i]` for `i < rows`.
    pub fn moore(&self, vector: &[Element], rows: usize) -> Vec<Vec<Element>> {
        let next = |row: &Vec<_>| Some(row.iter().map(|&a| self.frobenius(a, 1)).collect());
        iter::successors(Some(vector.to_vec()), next).take(rows).collect()
    }

    /// Brings `rows` to reduced echelon form, without zero rows. Returns the pivot columns.
    pub fn reduce(&self, rows: &mut Vec<Vec<Element>>) -> Vec<usize> {
        let mut pivots = Vec::new();
        for column in 0..rows.first().map_or(0, Vec::len) {
            let rank = pivots.len();
            let Some(found) = (rank..rows.len()).find(|&i| rows[i][column] != Element::ZERO) else {
                continue;
            };
            rows.swap(rank, found);
            let pivot = self.scale(&rows[rank], self.invert(rows[rank][column]));
            for row in rows.iter_mut().filter(|row| row[column] != Element::ZERO) {
                let factor = self.negate(row[column]);
                self.add_scaled(&mut row[column..], &pivot[column..], factor);
            }
            rows[rank] = pivot;
            pivots.push(column);
        }
        rows.truncate(pivots.len());
        pivots
    }

    /// A basis of the vectors of this length that are orthogonal to every row.
    pub fn kernel(&self, mut rows: Vec<Vec<Element>>, length: usize) -> Vec<Vec<Element>> {
        let pivots = self.reduce(&mut rows);
        let solution = |free: usize| {
            let mut vector = vec![Element::ZERO; length];
            vector[free] = Element::ONE;
            pivots
                .iter()
                .zip(&rows)
                .for_each(|(&pivot, row)| vector[pivot] = self.negate(row[free]));
            vector
        };
        (0..length).filter(|column| !pivots.contains(column)).map(solution).collect()
    }
}

impl Coefficients for Field {
    type Element = Element;
    const ZERO: Element = Element::ZERO;

    fn negative_inverse(self, a: Element) -> Element {
        self.negate(self.invert(a))
    }

    fn add_multiple(self, sum: &mut [Element], vector: &[Element], scalar: Element) {
        self.add_scaled(sum, vector, scalar);
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        (self.q(), self.m()) == (other.q(), other.m())
    }
}

impl Eq for Field {}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F_({}^{})", self.q(), self.m())
    }
}
