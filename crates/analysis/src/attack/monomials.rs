//! Numbering the monomials that are the unknowns of a linearised system.

use std::collections::BTreeMap;

use itertools::Itertools;

/// The monomials of one degree, as multiples of those of the degree below.
pub struct Monomials {
    /// How many there are.
    pub count: usize,
    /// For each monomial of the degree below and each variable, the index of their product.
    pub multiples: Vec<Vec<usize>>,
}

impl Monomials {
    /// Those of exactly this degree, which is at least 1.
    pub fn homogeneous(variables: usize, degree: usize) -> Self {
        let of_degree = |degree| (0..variables).combinations_with_replacement(degree);
        let times = |monomial: &[usize], x| monomial.iter().copied().merge([x]).collect();
        Self::number(variables, of_degree(degree - 1), of_degree(degree), times)
    }

    /// Those from degree 1 up to this one, where `x² = x`.
    pub fn square_free(variables: usize, degree: usize) -> Self {
        let of_degree = |degree| (0..variables).combinations(degree);
        let (lower, upper) = ((0..degree).flat_map(of_degree), (1..=degree).flat_map(of_degree));
        let times = |monomial: &[usize], x| monomial.iter().copied().merge([x]).dedup().collect();
        Self::number(variables, lower, upper, times)
    }

    fn number(
        variables: usize,
        lower: impl Iterator<Item = Vec<usize>>,
        upper: impl Iterator<Item = Vec<usize>>,
        times: impl Fn(&[usize], usize) -> Vec<usize>,
    ) -> Self {
        let index: BTreeMap<_, _> = upper.zip(0..).collect();
        let multiples = |lower: Vec<_>| (0..variables).map(|x| index[&times(&lower, x)]).collect();
        Self { count: index.len(), multiples: lower.map(multiples).collect() }
    }
}
