//! The limit and the progress of a long run.

use std::{
    sync::atomic::{AtomicU64, Ordering},
    time::Duration,
};

use crate::{Error, Result, Work};

/// Time past the limit in which a study can still refuse its work, or give up by itself.
const GRACE_SECONDS: f64 = 1.0;

/// The terms on which a long run goes ahead.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// Work forecast to take longer than this on one core is refused.
    pub max_seconds: f64,
    /// Told the steps done and the steps in all, from any thread.
    pub progress: &'a (dyn Fn(u64, u64) + Sync),
}

impl Default for Job<'_> {
    /// Ten minutes, in silence.
    fn default() -> Self {
        Self { max_seconds: 600.0, progress: &|_, _| {} }
    }
}

impl Job<'_> {
    /// Refuses work beyond the limit.
    pub fn admit(&self, work: Work) -> Result<()> {
        let fits = work.seconds() <= self.max_seconds && work.fits_in_memory();
        if fits { Ok(()) } else { Err(Error::TooLarge { work, max_seconds: self.max_seconds }) }
    }

    /// Whether a run that has taken this long must be stopped, since its forecast was wrong.
    pub fn is_overrun(&self, elapsed: Duration) -> bool {
        elapsed.as_secs_f64() > self.max_seconds + GRACE_SECONDS
    }

    /// The same limit, for a part of the run that reports no progress of its own.
    pub(crate) fn silent(&self) -> Job<'static> {
        Job { max_seconds: self.max_seconds, progress: &|_, _| {} }
    }

    /// Starts a run of `total` steps. Call the result after each.
    pub(crate) fn steps(&self, total: usize) -> impl Fn() + Sync {
        let (done, progress) = (AtomicU64::new(0), self.progress);
        progress(0, total as u64);
        move || progress(done.fetch_add(1, Ordering::Relaxed) + 1, total as u64)
    }
}
