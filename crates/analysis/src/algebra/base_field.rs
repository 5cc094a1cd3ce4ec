//! The field `F_q`, for any prime power `q` up to 256.

use std::{fmt, iter::zip, sync::OnceLock};

use itertools::Itertools;

use crate::{Error, Result, counting};

/// Each `q` that is no prime, with its Conway polynomial as an integer in base `p`.
#[rustfmt::skip]
const CONWAY: [(usize, usize); 16] = [
    (4, 7), (8, 11), (16, 19), (32, 37), (64, 91), (128, 131), (256, 285), (9, 17), (27, 34),
    (81, 137), (243, 250), (25, 47), (125, 143), (49, 94), (121, 200), (169, 327),
];

/// `F_q`, with `q = p^e`. Its elements are *symbols*: digit `i` of one, in base `p`, is its coefficient
/// of `w^i`, where `w` is a root of the Conway polynomial.
#[derive(Clone, Copy)]
pub struct BaseField(&'static Tables);

struct Tables {
    p: usize,
    sums: Vec<[u8; 256]>,
    products: Vec<[u8; 256]>,
    inverses: Vec<u8>,
}

impl Tables {
    fn new(q: usize, p: usize) -> Self {
        let places = (0..q.ilog(p)).map(|i| p.pow(i)).collect_vec();
        let add = |a: usize, b: usize| places.iter().map(|it| (a / it + b / it) % p * it).sum();
        let conway = CONWAY.iter().find(|row| row.0 == q).map_or(q, |row| row.1);
        // The digit that overflows is a multiple of `w^e`, which is minus the polynomial's tail.
        let times_w = |a: usize| (0..p - a * p / q).fold(a * p % q, |sum, _| add(sum, conway - q));
        let (mut sums, mut products) = (vec![[0; 256]; q], vec![[0; 256]; q]);
        for (a, b) in itertools::iproduct!(0..q, 0..q) {
            sums[a][b] = add(a, b) as u8;
            products[a][b] = match b {
                0 => 0,
                _ if b % p == 0 => times_w(products[a][b / p].into()),
                _ => add(products[a][b - 1].into(), a),
            } as u8;
        }
        let inverse = |row: &[u8; 256]| row.iter().position(|&it| it == 1).unwrap_or(0) as u8;
        Self { p, inverses: products.iter().map(inverse).collect(), sums, products }
    }
}

impl BaseField {
    /// The field of this size.
    pub fn new(q: usize) -> Result<Self> {
        static FIELDS: [OnceLock<Option<Tables>>; 257] = [const { OnceLock::new() }; 257];
        let build = || {
            let p = (2..=q).find(|&p| q.is_multiple_of(p))?;
            (p.pow(q.ilog(p)) == q).then(|| Tables::new(q, p))
        };
        let tables = FIELDS.get(q).and_then(|tables| tables.get_or_init(build).as_ref());
        tables.map(Self).ok_or(Error::Invalid("q must be a prime power up to 256"))
    }

    /// The same, for a size that is known to be valid.
    pub(crate) fn of(q: usize) -> Self {
        Self::new(q).expect("q is a prime power up to 256")
    }

    /// The size.
    #[inline]
    pub fn q(self) -> usize {
        self.0.inverses.len()
    }

    /// The characteristic.
    #[inline]
    pub fn p(self) -> usize {
        self.0.p
    }

    /// The degree over `F_p`.
    pub fn e(self) -> usize {
        self.q().ilog(self.p()) as usize
    }

    /// The symbol `w`, or 1 in a prime field.
    pub fn w(self) -> u8 {
        if self.q() == self.p() { 1 } else { self.p() as u8 }
    }

    /// Every symbol, in order.
    pub fn symbols(self) -> impl Iterator<Item = u8> + Clone {
        0..=(self.q() - 1) as u8
    }

    /// A symbol's `e` digits, lowest first.
    pub fn digits(self, symbol: u8) -> impl Iterator<Item = u8> {
        counting::digits(symbol.into(), self.p()).take(self.e())
    }

    /// `a + b`.
    #[inline]
    pub fn plus(self, a: u8, b: u8) -> u8 {
        self.0.sums[usize::from(a)][usize::from(b)]
    }

    /// `a·b`.
    #[inline]
    pub fn times(self, a: u8, b: u8) -> u8 {
        self.0.products[usize::from(a)][usize::from(b)]
    }

    /// `−a`.
    #[inline]
    pub fn negate(self, a: u8) -> u8 {
        self.times((self.p() - 1) as u8, a)
    }

    /// `(−1)^exponent·a`.
    #[inline]
    pub fn signed(self, exponent: usize, a: u8) -> u8 {
        if exponent % 2 == 1 { self.negate(a) } else { a }
    }

    /// `1/a`, or zero for zero.
    pub fn invert(self, a: u8) -> u8 {
        self.0.inverses[usize::from(a)]
    }

    /// `1, a, a², …`.
    pub fn powers(self, a: u8) -> impl Iterator<Item = u8> {
        std::iter::successors(Some(1), move |&power| Some(self.times(power, a)))
    }

    /// A polynomial's value at `point`. The lowest coefficient is first.
    pub fn evaluate(self, coefficients: impl IntoIterator<Item = u8>, point: u8) -> u8 {
        let terms = zip(coefficients, self.powers(point));
        terms.fold(0, |sum, (coefficient, power)| self.plus(sum, self.times(coefficient, power)))
    }

    /// The sum of two vectors.
    pub fn sum(self, a: &[u8], b: &[u8]) -> Vec<u8> {
        zip(a, b).map(|(&a, &b)| self.plus(a, b)).collect()
    }

    /// The difference of two vectors.
    pub fn difference(self, a: &[u8], b: &[u8]) -> Vec<u8> {
        zip(a, b).map(|(&a, &b)| self.plus(a, self.negate(b))).collect()
    }

    /// `sum[j] += scalar·vector[j]`, over the shorter of the two. The first three cases vectorise.
    pub fn add_scaled(self, sum: &mut [u8], vector: &[u8], scalar: u8) {
        let (pairs, p, is_prime) = (zip(sum, vector), self.p() as u8, self.q() == self.p());
        let times = &self.0.products[usize::from(scalar)];
        match scalar {
            0 => {}
            1 if p == 2 => pairs.for_each(|(sum, &x)| *sum ^= x),
            1 if is_prime => pairs.for_each(|(sum, &x)| {
                let room = p.wrapping_sub(x);
                *sum = if *sum >= room { sum.wrapping_sub(room) } else { sum.wrapping_add(x) };
            }),
            _ if is_prime => {
                let (p, reciprocal) = (u16::from(p), u16::MAX / u16::from(p));
                for (sum, &x) in pairs {
                    // Barrett's quotient is short by at most one.
                    let total = u16::from(*sum) + u16::from(scalar) * u16::from(x);
                    let rest =
                        total - ((u32::from(total) * u32::from(reciprocal)) >> 16) as u16 * p;
                    *sum = rest.min(rest.wrapping_sub(p)) as u8;
                }
            }
            _ if p == 2 => pairs.for_each(|(sum, &x)| *sum ^= times[usize::from(x)]),
            1 => pairs.for_each(|(sum, &x)| *sum = self.plus(*sum, x)),
            _ => pairs.for_each(|(sum, &x)| *sum = self.plus(*sum, times[usize::from(x)])),
        }
    }

    /// `sum[places[j]] += scalar·vector[j]`.
    #[inline]
    pub(crate) fn add_scattered(self, sum: &mut [u8], places: &[usize], vector: &[u8], scalar: u8) {
        let times = &self.0.products[usize::from(scalar)];
        let terms = zip(places, vector).map(|(&place, &x)| (place, times[usize::from(x)]));
        match self.p() {
            2 => terms.for_each(|(place, term)| sum[place] ^= term),
            _ => terms.for_each(|(place, term)| sum[place] = self.plus(sum[place], term)),
        }
    }

    /// Adds to each row its own multiple of `vector`. For many rows, it first lists all multiples.
    pub(super) fn add_multiples<'a>(
        self,
        vector: &[u8],
        rows: impl ExactSizeIterator<Item = (&'a mut [u8], u8)>,
    ) {
        let (q, p, width) = (self.q(), self.p(), vector.len());
        if rows.len() < if p == 2 { q / 8 + 4 } else { 2 * q } {
            return rows.for_each(|(row, scalar)| self.add_scaled(row, vector, scalar));
        }
        let (mut table, mut place) = (vec![0; q * width], 1);
        for scalar in 1..q {
            place *= if scalar == place * p { p } else { 1 };
            let (known, next) = table.split_at_mut(scalar * width);
            if scalar == place {
                self.add_scaled(next, vector, scalar as u8);
            } else {
                next[..width].copy_from_slice(&known[(scalar - place) * width..][..width]);
                self.add_scaled(next, &known[place * width..][..width], 1);
            }
        }
        for (row, scalar) in rows.filter(|(_, scalar)| *scalar != 0) {
            self.add_scaled(row, &table[usize::from(scalar) * width..][..width], 1);
        }
    }
}

impl PartialEq for BaseField {
    fn eq(&self, other: &Self) -> bool {
        self.q() == other.q()
    }
}

impl Eq for BaseField {}

impl fmt::Debug for BaseField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F_{}", self.q())
    }
}
