//! Exact counting.

use std::{array, f64::consts::LN_2, iter, ops::Range, sync::LazyLock};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::interrupt::checkpoint;

/// `C(n, k)`, which is zero for `k > n`.
pub fn binomial(n: usize, k: usize) -> BigUint {
    checkpoint();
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
    checkpoint();
    let dropped = number.bits().saturating_sub(64);
    approximate(&(number >> dropped)).log2() + dropped as f64
}

/// `log2 C(n, k)` for `k ≤ n`, to within rounding, with no large integers.
pub fn log2_binomial(n: usize, k: usize) -> f64 {
    // The search asks for small ones hundreds of millions of times.
    static SMALL: LazyLock<[f64; 1024]> = LazyLock::new(|| array::from_fn(log2_factorial));
    match SMALL.get(..=n) {
        Some(small) => small[n] - small[k] - small[n - k],
        None => log2_factorial(n) - log2_factorial(k) - log2_factorial(n - k),
    }
}

fn log2_factorial(n: usize) -> f64 {
    libm::lgamma(n as f64 + 1.0) / LN_2
}

/// `log2(q^symbols)`.
pub fn symbol_bits(q: usize, symbols: usize) -> f64 {
    symbols as f64 * (q as f64).log2()
}

/// The digits of `number` in base `q`, lowest first, and then zeros without end.
pub fn digits(number: usize, q: usize) -> impl Iterator<Item = u8> {
    iter::successors(Some(number), move |rest| Some(rest / q)).map(move |rest| (rest % q) as u8)
}

/// The digits of a small number, or a large one as a power of two.
pub fn abridged(number: &BigUint) -> String {
    if number.bits() <= 40 { number.to_string() } else { format!("2^{:.1}", log2(number)) }
}

/// The nearest float, or infinity.
pub fn approximate(number: &BigUint) -> f64 {
    number.to_f64().unwrap_or(f64::INFINITY)
}

/// The least number in `range` that `holds`, given that all after it do too.
pub fn least(range: Range<usize>, holds: impl Fn(usize) -> bool) -> Option<usize> {
    checkpoint();
    let Range { start: mut low, end: mut high } = range;
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { high = middle } else { low = middle + 1 }
    }
    (low < range.end).then_some(low)
}
