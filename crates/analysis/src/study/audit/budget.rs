//! One limit, shared by all of an audit's tests.

use std::{cell::Cell, time::Instant};

use crate::{Job, Result, Work};

/// Tests that only confirm what a faster one finds get this part of the limit.
const CONFIRMATION_SHARE: f64 = 0.1;

/// Tests are admitted by their forecasts, so that which ones run does not depend on the machine.
pub struct Budget {
    job: Job<'static>,
    spent: Cell<Work>,
    start: Instant,
}

impl Budget {
    pub fn new(job: &Job) -> Self {
        Self { job: job.silent(), spent: Cell::new(Work::operations(0.0)), start: Instant::now() }
    }

    /// Refuses work that does not fit in what is left.
    pub fn admit(&self, work: Work) -> Result<()> {
        self.job.admit(self.spent.get() + work)
    }

    /// The same, for a confirmation.
    pub fn admit_confirmation(&self, work: Work) -> Result<()> {
        Job { max_seconds: self.job.max_seconds * CONFIRMATION_SHARE, ..self.job }.admit(work)?;
        self.admit(work)
    }

    pub fn charge(&self, work: Work) {
        self.spent.set(self.spent.get() + work);
    }

    /// Admits work, and charges it.
    pub fn spend(&self, work: Work) -> Result<()> {
        self.admit(work).inspect(|()| self.charge(work))
    }

    /// Whether the clock has reached the limit. An unlucky search stops then.
    pub fn is_overdue(&self) -> bool {
        self.start.elapsed().as_secs_f64() >= self.job.max_seconds
    }
}
