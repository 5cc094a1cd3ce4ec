//! `--max-seconds`, and the threads that a study runs on.

use std::time::Instant;

use lgs_analysis::{Job, supervise};

use crate::{
    failure::{Failure, Result},
    progress,
};

/// The option of every command that can run for long.
#[derive(clap::Args, Clone, Copy)]
pub struct Limit {
    /// Bound the whole run: refuse work forecast to take one core longer, and stop work that does
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    max_seconds: u32,
}

impl Limit {
    /// Runs a command's one study on all cores, under a progress bar.
    ///
    /// A forecast can be wrong, so a study that overruns is stopped.
    pub fn run<T: Send>(
        self,
        label: &str,
        study: impl FnOnce(&Job) -> lgs_analysis::Result<T> + Send,
    ) -> Result<T> {
        let bar = progress::ticking_bar(label);
        let progress = &|done, total| {
            bar.set_length(total);
            bar.set_position(done);
        };
        let job = &Job { max_seconds: self.max_seconds.into(), progress };
        let (seconds, start) = (self.max_seconds, Instant::now());
        let watch = || match job.is_overrun(start.elapsed()) {
            true => Err(Failure::misuse(format!("stopped after {seconds} s (--max-seconds)"))),
            false => Ok(()),
        };
        supervise(|| study(job), watch)
    }
}
