//! Parameter sets and schemes, chosen at run time.

use core::ffi::{CStr, c_char, c_int};
use std::io::Write;

use super::{
    handles,
    status::{Failure, LGS_ERR_NULL, LGS_ERR_SCHEME, Result, guard, required},
};
use crate::{Error, Params, SEED_BYTES, SHARED_SECRET_BYTES, base::params::NAMED, ops::SchemeId};

/// The size of a secret key, in every set.
pub const LGS_SECRET_KEY_BYTES: usize = 32;
/// The size of the coins that a `_derand` function takes, in every set.
pub const LGS_COINS_BYTES: usize = 32;
/// The size of the KEM's shared secret, in every set.
pub const LGS_SHARED_SECRET_BYTES: usize = 32;

const _: () = assert!(LGS_SECRET_KEY_BYTES == SEED_BYTES && LGS_COINS_BYTES == SEED_BYTES);
const _: () = assert!(LGS_SHARED_SECRET_BYTES == SHARED_SECRET_BYTES);

/// The KEM: LGS-Niederreiter with implicit rejection.
pub const LGS_SCHEME_KEM: c_int = 1;
/// LGS-McEliece, the paper's textbook scheme.
pub const LGS_SCHEME_MCELIECE: c_int = 2;
/// Bare LGS-Niederreiter, for those who build their own transform.
pub const LGS_SCHEME_NIEDERREITER: c_int = 3;

pub(super) fn scheme_id(scheme: c_int) -> Result<SchemeId> {
    match scheme {
        LGS_SCHEME_KEM => Ok(SchemeId::Kem),
        LGS_SCHEME_MCELIECE => Ok(SchemeId::McEliece),
        LGS_SCHEME_NIEDERREITER => Ok(SchemeId::Niederreiter),
        _ => Err(Failure(LGS_ERR_SCHEME)),
    }
}

/// A parameter set: one of the paper's 19, or a custom one. It never changes.
#[derive(Clone, Copy)]
pub struct ParamSet {
    params: Params,
    /// A C string, with room for the longest tuple.
    name: [u8; 24],
}

static NAMED_SETS: [ParamSet; NAMED.len()] = {
    let mut all = [ParamSet { params: NAMED[0], name: [0; 24] }; NAMED.len()];
    let mut index = 0;
    while index < all.len() {
        let name = NAMED[index].name().unwrap().as_bytes();
        all[index].params = NAMED[index];
        all[index].name.split_at_mut(name.len()).0.copy_from_slice(name);
        index += 1;
    }
    all
};

/// A set argument, which must not be null.
pub(super) fn set(argument: Option<&ParamSet>) -> Result<&Params> {
    required(argument).map(|set| &set.params)
}

/// The number of named sets.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_count() -> usize {
    NAMED_SETS.len()
}

/// The named set at `index`, in the order of the paper's tables, or null past the last one.
/// Named sets are static.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_at(index: usize) -> Option<&'static ParamSet> {
    NAMED_SETS.get(index)
}

/// Finds a named set, such as "q2m38k30". On LGS_ERR_UNKNOWN_SET, `*params` becomes null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lgs_params_by_name(
    params: Option<&mut *const ParamSet>,
    name: *const c_char,
) -> c_int {
    guard(|| {
        let slot = required(params)?;
        if name.is_null() {
            return Err(Failure(LGS_ERR_NULL));
        }
        // SAFETY: the caller passes a C string.
        let name = unsafe { CStr::from_ptr(name) }.to_bytes();
        let found =
            NAMED_SETS.iter().find(|set| set.params.name().map(str::as_bytes) == Some(name));
        *slot = found.map_or(core::ptr::null(), core::ptr::from_ref);
        found.map(drop).ok_or(Error::UnknownSet.into())
    })
}

/// Makes the set (q, delta, m, k, k'). Free it with `lgs_params_free`.
///
/// An invalid tuple gets the LGS_ERR_SET_ code of the rule that it breaks, and `*params` becomes
/// null. This call searches for the set's field, so make a set once and keep it.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_new(
    params: Option<&mut *mut ParamSet>,
    q: usize,
    delta: usize,
    m: usize,
    k: usize,
    k_prime: usize,
) -> c_int {
    guard(|| {
        handles::create(params, || {
            let mut set = ParamSet { params: Params::new(q, delta, m, k, k_prime)?, name: [0; 24] };
            write!(&mut set.name[..23], "{}", set.params).expect("every name fits");
            Ok(set)
        })
    })
}

/// Frees a set from `lgs_params_new`. Null and the static sets are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lgs_params_free(params: *mut ParamSet) {
    if !NAMED_SETS.as_ptr_range().contains(&params.cast_const()) {
        // SAFETY: any other set came from `lgs_params_new`, and the caller gives it up.
        unsafe { handles::free(params) };
    }
}

/// The set's name, or "q,delta,m,k,k'" for a custom set. It lives as long as the set. Null for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_name(params: Option<&ParamSet>) -> *const c_char {
    params.map_or(core::ptr::null(), |set| set.name.as_ptr().cast())
}

fn measure(set: Option<&ParamSet>, size: fn(&Params) -> usize) -> usize {
    set.map_or(0, |set| size(&set.params))
}

/// The size q of the base field. 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_q(params: Option<&ParamSet>) -> usize {
    measure(params, Params::q)
}

/// The rank delta of the column multipliers. 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_delta(params: Option<&ParamSet>) -> usize {
    measure(params, Params::delta)
}

/// The side m of a word. 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_m(params: Option<&ParamSet>) -> usize {
    measure(params, Params::m)
}

/// The parent code's dimension k. 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_k(params: Option<&ParamSet>) -> usize {
    measure(params, Params::k)
}

/// The public code's dimension k'. 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_k_prime(params: Option<&ParamSet>) -> usize {
    measure(params, Params::k_prime)
}

/// The rank t of an error. 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_t(params: Option<&ParamSet>) -> usize {
    measure(params, Params::t)
}

/// The size of a public key, for each of the three schemes. 0 for null.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_public_key_bytes(params: Option<&ParamSet>) -> usize {
    measure(params, Params::public_key_bytes)
}

/// The size of a ciphertext of `scheme`. 0 for null, and for an unknown scheme.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_ciphertext_bytes(params: Option<&ParamSet>, scheme: c_int) -> usize {
    match scheme_id(scheme) {
        Ok(SchemeId::Kem | SchemeId::Niederreiter) => measure(params, Params::syndrome_bytes),
        Ok(SchemeId::McEliece) => measure(params, Params::word_bytes),
        Err(_) => 0,
    }
}

/// The size of what a ciphertext of `scheme` carries: the KEM's shared secret, a McEliece message
/// or a Niederreiter word. 0 for null, and for an unknown scheme.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_plaintext_bytes(params: Option<&ParamSet>, scheme: c_int) -> usize {
    match scheme_id(scheme) {
        Ok(SchemeId::Kem) => measure(params, |_| LGS_SHARED_SECRET_BYTES),
        Ok(SchemeId::McEliece) => measure(params, Params::message_bytes),
        Ok(SchemeId::Niederreiter) => measure(params, Params::word_bytes),
        Err(_) => 0,
    }
}
