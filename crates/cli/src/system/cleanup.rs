//! Removing temporary files when the process ends with no unwinding: on a signal, or out of memory.
//!
//! One lock guards their list. Whoever ends the process takes it first, so work done under the lock
//! is never cut in two.

use std::{
    sync::{Mutex, MutexGuard, PoisonError, TryLockError},
    thread,
    time::Duration,
};

use super::native::{self, NativePath};

static TEMPORARY_FILES: Mutex<Vec<NativePath>> = Mutex::new(Vec::new());

type Locked = MutexGuard<'static, Vec<NativePath>>;

/// Allocates now what would otherwise be allocated under the lock, or in a signal handler.
pub(super) fn start() {
    lock().reserve(8);
}

fn lock() -> Locked {
    TEMPORARY_FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While this lives, signals wait. Do nothing under it that can block for long.
pub struct Uninterrupted {
    files: Locked,
    // Fields drop in order, so this acts once the lock is free.
    _then: DeliverSignal,
}

struct DeliverSignal;

impl Drop for DeliverSignal {
    fn drop(&mut self) {
        native::deliver_pending_signal();
    }
}

pub fn uninterrupted() -> Uninterrupted {
    Uninterrupted { files: lock(), _then: DeliverSignal }
}

impl Uninterrupted {
    /// From now on, an early end of the process removes this file.
    pub fn adopt(&mut self, path: NativePath) {
        self.files.push(path);
    }

    /// Undoes [`Self::adopt`], and returns whether there was anything to undo.
    pub fn release(&mut self, path: &NativePath) -> bool {
        let place = self.files.iter().position(|file| file == path);
        place.map(|place| self.files.swap_remove(place)).is_some()
    }
}

/// Removes the temporary files, and keeps the lock so that no more are made. Returns false, with
/// nothing done, if the lock is taken. It neither allocates nor waits, so a signal handler may call it.
pub(super) fn try_abandon() -> bool {
    let files = match TEMPORARY_FILES.try_lock() {
        Ok(files) => files,
        Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
        Err(TryLockError::WouldBlock) => return false,
    };
    files.iter().for_each(NativePath::remove);
    std::mem::forget(files);
    true
}

/// [`try_abandon`], for as long as `patience` lasts.
pub(super) fn abandon(patience: Duration) {
    const PAUSE: Duration = Duration::from_millis(1);
    let mut waited = Duration::ZERO;
    while !try_abandon() && waited < patience {
        thread::sleep(PAUSE);
        waited += PAUSE;
    }
}
