//! What a run will take, so that one too large is refused before it starts.

use std::{fmt, iter::Sum, ops::Add};

const OPERATIONS_PER_SECOND: f64 = 1e9;
const MAX_BYTES: f64 = 4e9;

/// Whether matrices over `F_q` are the library's. Any others have a byte for each symbol.
#[inline]
pub(crate) fn is_bit_sliced(q: usize) -> bool {
    matches!(q, 2 | 4 | 8 | 16)
}

/// Adding a multiple of one byte to another. Sums in an odd field that is not prime take a table.
fn byte_operations(q: usize) -> f64 {
    if q.is_power_of_two() || primal_check::miller_rabin(q as u64) { 0.05 } else { 0.4 }
}

/// A rough forecast of a run's machine operations and peak memory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Work {
    /// The operations, as a logarithm: a search can outgrow any float.
    bits: f64,
    bytes: f64,
}

impl Work {
    /// So many operations, in little memory.
    pub(crate) fn operations(count: f64) -> Self {
        Self { bits: count.max(1.0).log2(), bytes: 0.0 }
    }

    /// Filling a matrix over `F_q` entry by entry, and reducing it.
    pub(crate) fn elimination(q: usize, rows: f64, columns: f64) -> Self {
        let (e, entries) = (f64::from(q.ilog2()), rows * columns);
        if !is_bit_sliced(q) {
            let pass = 0.5 * (rows + q as f64) * (20.0 + columns * byte_operations(q));
            let operations = 3.0 * entries + rows.min(columns) * pass;
            return Self { bytes: 3.0 * entries, ..Self::operations(operations) };
        }
        let strips = rows.min(columns) / (8.0 / e).floor();
        let operations = entries * e * (2.0 + strips / 256.0) + 2000.0 * strips;
        Self { bytes: entries * e / 4.0, ..Self::operations(operations) }
    }

    /// The product of a `rows × inner` and an `inner × columns` matrix over `F_q`.
    pub(crate) fn product(q: usize, rows: usize, inner: usize, columns: usize) -> Self {
        if !is_bit_sliced(q) {
            let pass = (rows + rows.min(q)) as f64 * (10.0 + columns as f64 * byte_operations(q));
            return Self::operations(inner as f64 * pass);
        }
        let e = q.ilog2() as usize;
        let (strips, limbs) = (inner.div_ceil(8 / e) as f64, (columns.div_ceil(64) * e) as f64);
        Self::operations(strips * (256 + rows) as f64 * (2.0 + limbs / 2.0))
    }

    /// The logarithm of the operations.
    pub(crate) fn bits(&self) -> f64 {
        self.bits
    }

    /// The same work, with so many bytes of results.
    pub(crate) fn keeping(self, bytes: f64) -> Self {
        Self { bytes: self.bytes + bytes, ..self }
    }

    /// The same work, `count` times in turn.
    pub(crate) fn times(self, count: f64) -> Self {
        self.doubled(count.max(1.0).log2())
    }

    /// The same work, `2^bits` times in turn.
    pub(crate) fn doubled(self, bits: f64) -> Self {
        Self { bits: self.bits + bits, ..self }
    }

    /// The time on one core.
    pub fn seconds(&self) -> f64 {
        self.bits.exp2() / OPERATIONS_PER_SECOND
    }

    /// Whether it needs at most 4 GB. No limit admits work that needs more.
    pub fn fits_in_memory(&self) -> bool {
        self.bytes <= MAX_BYTES
    }
}

impl Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (low, high) = (self.bits.min(other.bits), self.bits.max(other.bits));
        Self { bits: high + (1.0 + (low - high).exp2()).log2(), bytes: self.bytes.max(other.bytes) }
    }
}

impl Sum for Work {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::operations(1.0), Add::add)
    }
}

impl fmt::Display for Work {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const YEAR: f64 = 365.25 * 86400.0;
        write!(f, "2^{:.1} operations", self.bits)?;
        match self.seconds() {
            seconds if seconds < 1.0 => write!(f, " (under a second)"),
            seconds if seconds < 7200.0 => write!(f, " (about {seconds:.0} s)"),
            seconds if seconds < 172_800.0 => write!(f, " (about {:.0} hours)", seconds / 3600.0),
            seconds if seconds < 2.0 * YEAR => write!(f, " (about {:.0} days)", seconds / 86400.0),
            seconds if seconds < 1e6 * YEAR => write!(f, " (about {:.0} years)", seconds / YEAR),
            _ => Ok(()),
        }
    }
}
