//! The ways to read integers as `F_q`: one for each irreducible polynomial of its degree.

use std::fmt;

use itertools::Itertools;

use crate::algebra::BaseField;

/// How a matrix spells the elements of `F_q`. That decides what they are under another polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// By their coefficients, as integers or as Sage's `w^3 + w`.
    Coefficients,
    /// As powers of the generator, like Magma's `w^9`.
    Powers,
}

/// `F_q` as `F_p[w]` modulo some polynomial, which it prints as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    field: BaseField,
    /// The least root of that polynomial, as a symbol.
    root: u8,
}

impl Reading {
    /// The one under the Conway polynomial.
    pub fn usual(field: BaseField) -> Self {
        Self { field, root: field.w() }
    }

    /// That one first, then the others.
    pub fn all(field: BaseField) -> Vec<Self> {
        // In a prime field, every root reads the integers alike.
        if field.e() == 1 {
            return vec![Self::usual(field)];
        }
        let readings = field.symbols().map(|root| Self { field, root });
        let generating = readings.filter(|it| it.values().sorted().eq(field.symbols()));
        // The sorts are stable, so each polynomial keeps its least root.
        let mut all = generating.sorted_by_cached_key(Self::polynomial).collect_vec();
        all.dedup_by_key(|it| it.polynomial());
        all.sort_by_key(|it| !it.is_usual());
        all
    }

    /// The symbol that stands for `w`.
    pub fn root(&self) -> u8 {
        self.root
    }

    /// Whether the polynomial is Conway's.
    pub fn is_usual(&self) -> bool {
        self.root == self.field.w()
    }

    /// The polynomial, as an integer in base `p`.
    pub fn polynomial(&self) -> usize {
        let Self { field, root } = *self;
        let top = field.powers(root).nth(field.e()).expect("they never end");
        field.q() + usize::from(self.integer(field.negate(top)))
    }

    /// The symbol that each integer stands for.
    fn values(&self) -> impl Iterator<Item = u8> {
        let Self { field, root } = *self;
        field.symbols().map(move |integer| field.evaluate(field.digits(integer), root))
    }

    /// What each symbol, as it was first read, stands for here. Powers need a primitive polynomial.
    pub(super) fn symbols(&self, notation: Notation) -> Option<Vec<u8>> {
        if notation == Notation::Coefficients || self.is_usual() {
            return Some(self.values().collect());
        }
        let (field, mut symbols) = (self.field, vec![0; self.field.q()]);
        for (usual, here) in
            field.powers(field.w()).zip(field.powers(self.root)).take(field.q() - 1)
        {
            symbols[usize::from(usual)] = here;
        }
        symbols.iter().copied().sorted().eq(field.symbols()).then_some(symbols)
    }

    /// The integer that stands here for `symbol`.
    pub(super) fn integer(&self, symbol: u8) -> u8 {
        self.values().position(|it| it == symbol).expect("the powers of w are a basis") as u8
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tail = self.field.digits((self.polynomial() - self.field.q()) as u8);
        let term = |(power, coefficient): (usize, u8)| {
            let factor = if coefficient == 1 { String::new() } else { format!("{coefficient}*") };
            match power {
                0 => coefficient.to_string(),
                1 => format!("{factor}w"),
                _ => format!("{factor}w^{power}"),
            }
        };
        let terms = tail.chain([1]).enumerate().filter(|it| it.1 != 0).map(term).collect_vec();
        terms.iter().rev().format(" + ").fmt(f)
    }
}
