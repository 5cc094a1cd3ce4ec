//! The fixed functions of each named set. The build script fills in `codegen/named_set.rs.in` once
//! for each. `codegen/named_set.h.in` has their prototypes.

use core::ffi::c_int;

use super::{
    buffers::{Input, Output},
    calls::{self, Key},
    coins::Coins,
    host::guard,
    params::{LGS_SCHEME_KEM, LGS_SCHEME_MCELIECE},
};
use crate::{
    SEED_BYTES, SHARED_SECRET_BYTES,
    base::params::built::{NAMED, place_of},
    ops,
};

// Each function below is unsafe as its C function is: a buffer is null or of its set's size.
// `row` is the set's in the paper's tables, and `coins` is `None` for the operating system's.

unsafe fn read_coins(coins: Option<*const u8>) -> Coins {
    match coins {
        // SAFETY: the caller vouches for the buffer.
        Some(coins) => Coins::given(unsafe { Input::new(coins, SEED_BYTES) }),
        None => Coins::from_system(),
    }
}

#[inline(never)]
unsafe fn keypair(
    row: usize,
    scheme: c_int,
    pk: *mut u8,
    sk: *mut u8,
    coins: Option<*const u8>,
) -> c_int {
    // SAFETY: the caller vouches for the buffers.
    guard(|| unsafe {
        let params = &NAMED[place_of(row)];
        let keys = [Output::new(pk, params.public_key_bytes()), Output::new(sk, SEED_BYTES)];
        calls::keypair(params, scheme, ops::public_key, keys, read_coins(coins))
    })
}

#[inline(never)]
unsafe fn encapsulate(
    row: usize,
    ct: *mut u8,
    ss: *mut u8,
    pk: *const u8,
    coins: Option<*const u8>,
) -> c_int {
    // SAFETY: the caller vouches for the buffers.
    guard(|| unsafe {
        let params = &NAMED[place_of(row)];
        let key = Key::public(params, Input::new(pk, params.public_key_bytes()))?;
        let outputs =
            [Output::new(ct, params.syndrome_bytes()), Output::new(ss, SHARED_SECRET_BYTES)];
        calls::encapsulate(key, outputs, read_coins(coins))
    })
}

#[inline(never)]
unsafe fn decapsulate(row: usize, ss: *mut u8, ct: *const u8, sk: *const u8) -> c_int {
    // SAFETY: the caller vouches for the buffers.
    guard(|| unsafe {
        let params = &NAMED[place_of(row)];
        let key = Key::secret(params, Input::new(sk, SEED_BYTES))?;
        let ct = Input::new(ct, params.syndrome_bytes());
        calls::decapsulate(key, Output::new(ss, SHARED_SECRET_BYTES), ct)
    })
}

#[inline(never)]
unsafe fn encrypt(
    row: usize,
    ct: *mut u8,
    msg: *const u8,
    pk: *const u8,
    coins: Option<*const u8>,
) -> c_int {
    // SAFETY: the caller vouches for the buffers.
    guard(|| unsafe {
        let params = &NAMED[place_of(row)];
        let key = Key::public(params, Input::new(pk, params.public_key_bytes()))?;
        let msg = Input::new(msg, params.message_bytes());
        calls::mceliece_encrypt(key, Output::new(ct, params.word_bytes()), msg, read_coins(coins))
    })
}

#[inline(never)]
unsafe fn decrypt(row: usize, msg: *mut u8, ct: *const u8, sk: *const u8) -> c_int {
    // SAFETY: the caller vouches for the buffers.
    guard(|| unsafe {
        let params = &NAMED[place_of(row)];
        let key = Key::secret(params, Input::new(sk, SEED_BYTES))?;
        let ct = Input::new(ct, params.word_bytes());
        calls::mceliece_decrypt(key, Output::new(msg, params.message_bytes()), ct)
    })
}

include!(concat!(env!("OUT_DIR"), "/named_sets.rs"));
