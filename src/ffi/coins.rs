//! Where an operation's 32 random bytes come from.

use core::ffi::{c_int, c_void};

use zeroize::Zeroizing;

use super::{buffers::Input, status::Result};
use crate::{Error, SEED_BYTES, base::os};

/// A random source. It fills `length` bytes at `out` and returns 0, or returns anything else to
/// make the call fail. It must not throw or `longjmp`. Null stands for the operating system.
pub type RandomFn =
    Option<unsafe extern "C" fn(context: *mut c_void, out: *mut u8, length: usize) -> c_int>;

#[derive(Clone, Copy)]
pub(super) struct Coins(Origin);

#[derive(Clone, Copy)]
enum Origin {
    Given(Input),
    Drawn(RandomFn, *mut c_void),
}

impl Coins {
    pub fn given(coins: Input) -> Self {
        Self(Origin::Given(coins))
    }

    pub fn from_system() -> Self {
        Self(Origin::Drawn(None, core::ptr::null_mut()))
    }

    /// # Safety
    ///
    /// `random` is null, or can be called with `context` as [`RandomFn`] says.
    pub unsafe fn drawn(random: RandomFn, context: *mut c_void) -> Self {
        Self(Origin::Drawn(random, context))
    }

    /// Fails if given coins are null or of the wrong length.
    pub fn check(self) -> Result<()> {
        match self.0 {
            Origin::Given(coins) => coins.sized(SEED_BYTES).map(drop),
            Origin::Drawn(..) => Ok(()),
        }
    }

    /// Makes one request to the source.
    pub fn fill(self, out: &mut [u8; SEED_BYTES]) -> crate::base::error::Result<()> {
        let filled = match self.0 {
            Origin::Given(coins) => {
                coins.sized(SEED_BYTES).map(|coins| out.copy_from_slice(coins.bytes())).is_ok()
            }
            Origin::Drawn(None, _) => os::fill_random(out).is_ok(),
            // SAFETY: `Self::drawn` vouches for the function, and `out` is as long as it is told.
            Origin::Drawn(Some(random), context) => unsafe {
                random(context, out.as_mut_ptr(), out.len()) == 0
            },
        };
        if filled { Ok(()) } else { Err(Error::Random) }
    }

    /// Lends the coins to `work`, and wipes them. They never move, so they leave no copy.
    pub fn lend(self, work: impl FnOnce(&[u8; SEED_BYTES]) -> Result<()>) -> Result<()> {
        let mut coins = Zeroizing::new([0; SEED_BYTES]);
        self.fill(&mut coins)?;
        work(&coins)
    }
}
