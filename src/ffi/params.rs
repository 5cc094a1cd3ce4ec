//! Parameter sets and schemes, chosen at run time.

use core::{
    ffi::{CStr, c_char, c_int},
    fmt::{self, Write},
};

use super::{
    handles,
    host::guard,
    status::{Failure, LGS_ERR_NULL, LGS_ERR_SCHEME, Result, required},
};
use crate::{
    Error, Params, SEED_BYTES, SHARED_SECRET_BYTES,
    base::params::{built::NAMED, split_scheme},
    ops::SchemeId,
};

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

/// A scheme argument, which must agree with the set's name.
pub(super) fn scheme_of(params: &Params, scheme: c_int) -> Result<SchemeId> {
    let scheme = match scheme {
        LGS_SCHEME_KEM => SchemeId::Kem,
        LGS_SCHEME_MCELIECE => SchemeId::McEliece,
        LGS_SCHEME_NIEDERREITER => SchemeId::Niederreiter,
        _ => return Err(Failure(LGS_ERR_SCHEME)),
    };
    params.check_scheme(scheme)?;
    Ok(scheme)
}

/// A parameter set: one of the paper's 19, or a custom one. It never changes.
#[derive(Clone, Copy)]
pub struct ParamSet {
    params: Params,
    /// A C string, with room for the longest tuple.
    name: [u8; 24],
}

/// Appends to the name.
impl Write for ParamSet {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let used = self.name.iter().take_while(|&&byte| byte != 0).count();
        let room = self.name[..23].get_mut(used..used + text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        Ok(())
    }
}

const fn named_sets(scheme: Option<SchemeId>) -> [ParamSet; NAMED.len()] {
    let mut all = [ParamSet { params: NAMED[0], name: [0; 24] }; NAMED.len()];
    let mut index = 0;
    while index < all.len() {
        let name = NAMED[index].name().unwrap().as_bytes();
        all[index].params = NAMED[index].reserved_for(scheme);
        all[index].name.split_at_mut(name.len()).0.copy_from_slice(name);
        index += 1;
    }
    all
}

/// The named sets for any scheme, and then for each scheme alone.
static NAMED_SETS: [[ParamSet; NAMED.len()]; 4] = {
    let [kem, mceliece, niederreiter] = SchemeId::ALL;
    [
        named_sets(None),
        named_sets(Some(kem)),
        named_sets(Some(mceliece)),
        named_sets(Some(niederreiter)),
    ]
};

/// A set argument, which must not be null.
pub(super) fn set(argument: Option<&ParamSet>) -> Result<&Params> {
    required(argument).map(|set| &set.params)
}

/// The number of named sets.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_count() -> usize {
    NAMED.len()
}

/// The named set at `index`, in the order of the paper's tables, or null past the last one.
/// Named sets are static.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_params_at(index: usize) -> Option<&'static ParamSet> {
    NAMED_SETS[0].get(index)
}

/// Finds a named set, such as "q2m38k30". On LGS_ERR_UNKNOWN_SET, `*params` becomes null.
///
/// The name may start with "LGS-KEM-", "LGS-McEliece-" or "LGS-Niederreiter-". The set then serves
/// that scheme only, and any other gets LGS_ERR_SCHEME.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lgs_params_by_name(
    params: *mut *const ParamSet,
    name: *const c_char,
) -> c_int {
    if name.is_null() {
        return LGS_ERR_NULL;
    }
    // SAFETY: the caller keeps the header's rules, and passes a C string.
    guard(|| unsafe {
        handles::store(params, || {
            let (scheme, name) = split_scheme(CStr::from_ptr(name).to_str().unwrap_or_default());
            let sets = &NAMED_SETS[scheme.map_or(0, |scheme| 1 + scheme as usize)];
            let found = sets.iter().find(|set| set.params.name() == Some(name));
            Ok(found.ok_or(Error::UnknownSet)?)
        })
    })
}

/// Makes the set (q, delta, m, k, k'). Free it with `lgs_params_free`.
///
/// An invalid tuple gets the LGS_ERR_SET_ code of the rule that it breaks, and `*params` becomes
/// null. This call searches for the set's field, so make a set once and keep it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lgs_params_new(
    params: *mut *mut ParamSet,
    q: usize,
    delta: usize,
    m: usize,
    k: usize,
    k_prime: usize,
) -> c_int {
    // SAFETY: the caller keeps the header's rules.
    guard(|| unsafe {
        handles::create(params, || {
            let mut set = ParamSet { params: Params::new(q, delta, m, k, k_prime)?, name: [0; 24] };
            let params = set.params;
            write!(set, "{params}").expect("every name fits");
            Ok(set)
        })
    })
}

/// Frees a set from `lgs_params_new`. Null and the static sets are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lgs_params_free(params: *mut ParamSet) {
    if !NAMED_SETS.as_flattened().as_ptr_range().contains(&params.cast_const()) {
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

/// The size of a ciphertext of `scheme`. 0 for null, and for a scheme that the set does not serve.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_ciphertext_bytes(params: Option<&ParamSet>, scheme: c_int) -> usize {
    match set(params).and_then(|params| scheme_of(params, scheme)) {
        Ok(SchemeId::Kem | SchemeId::Niederreiter) => measure(params, Params::syndrome_bytes),
        Ok(SchemeId::McEliece) => measure(params, Params::word_bytes),
        Err(_) => 0,
    }
}

/// The size of what a ciphertext of `scheme` carries: the KEM's shared secret, a McEliece message
/// or a Niederreiter word. 0 for null, and for a scheme that the set does not serve.
#[unsafe(no_mangle)]
pub extern "C" fn lgs_plaintext_bytes(params: Option<&ParamSet>, scheme: c_int) -> usize {
    match set(params).and_then(|params| scheme_of(params, scheme)) {
        Ok(SchemeId::Kem) => measure(params, |_| LGS_SHARED_SECRET_BYTES),
        Ok(SchemeId::McEliece) => measure(params, Params::message_bytes),
        Ok(SchemeId::Niederreiter) => measure(params, Params::word_bytes),
        Err(_) => 0,
    }
}
