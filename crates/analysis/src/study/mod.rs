//! Whole studies, one for each of the `lgs` command's research subcommands.
//!
//! Each is seeded, uses all cores, and takes a [`Job`](crate::Job) that bounds and watches it.

pub mod audit;
pub mod experiment;
mod key;
pub mod reach;
pub mod search;

use std::time::{Duration, Instant};

pub use key::StudyKey;

/// A result, and how long it took.
fn timed<T>(run: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (run(), start.elapsed())
}
