//! `--max-seconds`, and the threads that a study runs on.

use std::{
    fmt::Display,
    process,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use lgs_analysis::Job;
use rayon::ThreadPoolBuilder;

use crate::{
    failure::{Failure, Result},
    progress,
};

/// Time past the limit in which a study can still refuse its work, or give up by itself.
const GRACE: Duration = Duration::from_secs(1);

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
    /// A forecast can be wrong, so the process exits if the study overruns. Write files afterwards.
    pub fn run<T: Send>(
        self,
        label: &str,
        study: impl FnOnce(&Job) -> lgs_analysis::Result<T> + Send,
    ) -> Result<T> {
        // Rayon's implicit pool would panic if the system had no threads to give.
        let pool = ThreadPoolBuilder::new().build().map_err(no_thread)?;
        let bar = progress::ticking_bar(label);
        let progress = &|done, total| {
            bar.set_length(total);
            bar.set_position(done);
        };
        let job = &Job { max_seconds: self.max_seconds.into(), progress };
        let (sender, receiver) = mpsc::channel();
        thread::scope(|scope| {
            let work = move || sender.send(pool.install(|| study(job))).is_ok();
            thread::Builder::new().spawn_scoped(scope, work).map_err(no_thread)?;
            match receiver.recv_timeout(Duration::from_secs(self.max_seconds.into()) + GRACE) {
                Ok(outcome) => Ok(outcome?),
                Err(RecvTimeoutError::Disconnected) => Err(Failure::system("the study panicked")),
                Err(RecvTimeoutError::Timeout) => {
                    bar.finish_and_clear();
                    self.stop()
                }
            }
        })
    }

    fn stop(self) -> ! {
        let seconds = self.max_seconds;
        let failure = Failure::misuse(format!("stopped after {seconds} s (--max-seconds)"));
        failure.report();
        process::exit(failure.status as i32)
    }
}

fn no_thread(error: impl Display) -> Failure {
    Failure::system(format!("cannot start a thread: {error}"))
}
