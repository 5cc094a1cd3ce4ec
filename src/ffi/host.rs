//! What a call owes the program around it: no panic or cancellation crosses the boundary, and no
//! secret stays behind.

use core::ffi::c_int;

use super::msan;
use super::status::{Failure, LGS_OK, Result};
use crate::{
    Backend,
    base::{ct, os::Host},
};

/// Runs the body of an entry point.
#[inline(always)]
pub(super) fn guard(body: impl Fn() -> Result<()>) -> c_int {
    #[inline(never)]
    fn run(body: &dyn Fn() -> Result<()>) -> c_int {
        #[cfg(all(
            unix,
            not(target_os = "android"),
            any(feature = "std", feature = "system-random")
        ))]
        let _cancellation = cancellation::Disabled::new();
        let _checks = msan::ChecksDisabled::new();
        ct::guarded::<{ ct::INTERFACE_FRAMES }, _>(|| match catch_panic(body) {
            Ok(()) => LGS_OK,
            Err(Failure(status)) => status,
        })
    }
    run(&body)
}

#[cfg(feature = "std")]
fn catch_panic(body: &dyn Fn() -> Result<()>) -> Result<()> {
    let outcome = std::panic::catch_unwind(core::panic::AssertUnwindSafe(body));
    outcome.unwrap_or(Err(Failure(super::status::LGS_ERR_INTERNAL)))
}

/// With no unwinder, a panic never comes back.
#[cfg(not(feature = "std"))]
fn catch_panic(body: &dyn Fn() -> Result<()>) -> Result<()> {
    body()
}

pub(super) fn backend() -> Backend {
    Backend::active_in(Host::C)
}

/// The caller's random source may reach a cancellation point. Cancelling would unwind through
/// Rust's frames, which aborts the process, so it waits until the call has returned.
#[cfg(all(unix, not(target_os = "android"), any(feature = "std", feature = "system-random")))]
mod cancellation {
    use core::ffi::c_int;

    const PTHREAD_CANCEL_DISABLE: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };

    unsafe extern "C" {
        safe fn pthread_setcancelstate(state: c_int, previous: &mut c_int) -> c_int;
    }

    pub struct Disabled(c_int);

    impl Disabled {
        pub fn new() -> Self {
            let mut previous = 0;
            pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut previous);
            Self(previous)
        }
    }

    impl Drop for Disabled {
        fn drop(&mut self) {
            pthread_setcancelstate(self.0, &mut 0);
        }
    }
}
