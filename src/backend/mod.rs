//! Back ends, and the choice between them.
//!
//! To add one, implement [`Lanes`] in a new module and give it a [`Kind`].
//! Targets that forbid vector registers, as kernels do, build only the portable one.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")
))]
mod chacha;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod keccak;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
mod neon;
mod portable;
mod windows;

use core::{
    ffi::CStr,
    sync::atomic::{AtomicU8, Ordering},
};

pub(crate) use lanes::{ByteMaps, Lanes, Shake256, kernel};
pub(crate) use windows::Windows;

/// A set of processor instructions that the library runs on. All back ends give the same bytes.
///
/// ```
/// println!("running on {}", lgs::Backend::active().name());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Portable,
    Avx2,
    Avx512,
    Neon,
}

/// Every kind with its name, slowest first among those of one architecture.
const KINDS: [(Kind, &CStr); 4] = [
    (Kind::Portable, c"portable"),
    (Kind::Avx2, c"avx2"),
    (Kind::Avx512, c"avx512"),
    (Kind::Neon, c"neon"),
];

impl Kind {
    fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => avx2::is_available(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512 => avx2::is_available() && avx512::is_available(),
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            Self::Neon => neon::is_available(),
            #[allow(unreachable_patterns, reason = "each target builds only some kinds")]
            _ => false,
        }
    }
}

/// Code that is generic over the back end, and over the limbs `W` of a field element.
pub(crate) trait Visitor {
    type Output;

    fn visit<V: Lanes, const W: usize>(self) -> Self::Output;
}

impl Backend {
    /// The back end in use: the fastest that the processor has.
    ///
    /// With the `std` feature, the environment variable `LGS_BACKEND` caps the choice at the back
    /// end that it names. It is read once, and an unknown name is ignored.
    pub fn active() -> Self {
        // Threads that race here compute the same answer, so no lock is needed.
        static CHOSEN: AtomicU8 = AtomicU8::new(u8::MAX);
        if let Some(&(kind, _)) = KINDS.get(usize::from(CHOSEN.load(Ordering::Relaxed))) {
            return Self(kind);
        }
        let cap = cap_from_environment().unwrap_or(KINDS.len());
        let allowed = Self::available().filter(|backend| backend.0 as usize <= cap);
        let best = allowed.last().unwrap_or(Self(Kind::Portable));
        CHOSEN.store(best.0 as u8, Ordering::Relaxed);
        best
    }

    /// The back ends that this build can run on this processor, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        KINDS.into_iter().map(|(kind, _)| kind).filter(|kind| kind.is_available()).map(Self)
    }

    /// `portable`, `avx2`, `avx512` or `neon`.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().expect("the names are ASCII")
    }

    pub(crate) fn c_name(self) -> &'static CStr {
        KINDS[self.0 as usize].1
    }

    /// Runs `visitor` on this back end, for a field of the given degree.
    ///
    /// Fields of four limbs, which no named set has, run on the portable code: each further
    /// combination of back end and limbs adds some 70 kB to the library.
    #[inline]
    pub(crate) fn visit<T: Visitor>(self, degree: usize, visitor: T) -> T::Output {
        fn with_limbs<V: Lanes, T: Visitor>(degree: usize, visitor: T) -> T::Output {
            match degree {
                0..=64 => visitor.visit::<V, 1>(),
                65..=128 => visitor.visit::<V, 2>(),
                129..=192 => visitor.visit::<V, 3>(),
                _ => visitor.visit::<u64, 4>(),
            }
        }
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx2 => with_limbs::<avx2::Avx2, T>(degree, visitor),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx512 => with_limbs::<avx512::Avx512, T>(degree, visitor),
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            Kind::Neon => with_limbs::<neon::Neon, T>(degree, visitor),
            _ => with_limbs::<u64, T>(degree, visitor),
        }
    }
}

/// The place in [`KINDS`] of the back end that `LGS_BACKEND` names.
fn cap_from_environment() -> Option<usize> {
    let position = |value: &[u8]| KINDS.iter().position(|(_, name)| name.to_bytes() == value);
    #[cfg(all(feature = "std", unix))]
    #[allow(unsafe_code, reason = "`std::env` allocates, and aborts if that fails")]
    // SAFETY: the name is a C string, and so is the result unless it is null. It stays valid
    // until the environment changes, which no program may do while another thread reads it.
    return unsafe {
        let value = libc::getenv(c"LGS_BACKEND".as_ptr());
        (!value.is_null()).then(|| position(CStr::from_ptr(value).to_bytes()))?
    };
    #[cfg(all(feature = "std", not(unix)))]
    return position(std::env::var_os("LGS_BACKEND")?.as_encoded_bytes());
    #[cfg(not(feature = "std"))]
    position(b"")
}
