//! Stopping a run from outside.
//!
//! Inner loops call [`checkpoint`], which unwinds once their run is told to stop. So no function
//! between them and [`supervise`] needs to know. Only a long parallel loop does: without
//! `panic_fuse`, rayon would still start each of its items.

use std::{
    cell::OnceCell,
    panic,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::Duration,
};

use rayon::ThreadPoolBuilder;

use crate::{Error, Result};

const WATCH_PERIOD: Duration = Duration::from_millis(20);

thread_local! {
    static MUST_STOP: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Abandons the work under way, if it has been told to stop.
#[inline]
pub(crate) fn checkpoint() {
    if MUST_STOP.with(|flag| flag.get().is_some_and(|flag| flag.load(Ordering::Relaxed))) {
        // Unlike `panic!`, this prints nothing.
        panic::resume_unwind(Box::new(()));
    }
}

/// Runs `work` on all cores, and meanwhile calls `watch` on this thread, fifty times a second. An
/// error from `watch` stops the work. No thread outlives the call, so a program may fork after it.
pub fn supervise<T: Send, E: From<Error>>(
    work: impl FnOnce() -> Result<T> + Send,
    mut watch: impl FnMut() -> std::result::Result<(), E>,
) -> std::result::Result<T, E> {
    let (must_stop, (sender, receiver)) = (&Arc::new(AtomicBool::new(false)), mpsc::channel());
    let enlist = |thread: rayon::ThreadBuilder| {
        MUST_STOP.with(|flag| drop(flag.set(must_stop.clone())));
        thread.run();
    };
    let run = move || {
        let outcome = ThreadPoolBuilder::new().build_scoped(enlist, |pool| pool.install(work));
        sender.send(outcome.unwrap_or_else(|error| Err(Error::NoThread(error.to_string())))).is_ok()
    };
    thread::scope(|scope| {
        let runner = thread::Builder::new().spawn_scoped(scope, run);
        let runner = runner.map_err(|error| Error::NoThread(error.to_string()))?;
        loop {
            match receiver.recv_timeout(WATCH_PERIOD) {
                Ok(outcome) => return Ok(outcome?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    panic::resume_unwind(runner.join().expect_err("only a panic sends nothing"))
                }
            }
            if let Err(reason) = watch() {
                must_stop.store(true, Ordering::Relaxed);
                drop(runner.join());
                return Err(reason);
            }
        }
    })
}
