//! Exact counting.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// `C(n, k)`, which is zero for `k > n`.
pub fn binomial(n: usize, k: usize) -> BigUint {
    let Some(rest) = n.checked_sub(k) else { return BigUint::ZERO };
    let factors = 0..k.min(rest);
    let step = |product: u128, i| Some(product.checked_mul((n - i) as u128)? / (i as u128 + 1));
    match factors.clone().try_fold(1, step) {
        Some(small) => small.into(),
        None => factors.fold(1u8.into(), |product: BigUint, i| product * (n - i) / (i + 1)),
    }
}

/// The logarithm to base 2, from the top 64 bits.
pub fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    approximate(&(number >> dropped)).log2() + dropped as f64
}

/// The nearest float, or infinity.
pub fn approximate(number: &BigUint) -> f64 {
    number.to_f64().unwrap_or(f64::INFINITY)
}

/// The least number in `range` that `holds`, given that all after it do too.
pub fn least(range: Range<usize>, holds: impl Fn(usize) -> bool) -> Option<usize> {
    let Range { start: mut low, end: mut high } = range;
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    (low < range.end).then_some(low)
}
