//! Each operation on the caller's buffers. All pointers and lengths are checked before anything
//! is written or drawn; from then on, an error zeroes the outputs.

use core::ffi::c_int;

use zeroize::Zeroizing;

use super::{
    buffers::{Input, Output, deliver, zeroing_on_failure},
    coins::Coins,
    keys::{PublicArg, SecretArg},
    params::scheme_id,
    status::Result,
};
use crate::{
    Backend, Params, SEED_BYTES, SHARED_SECRET_BYTES,
    ops::{self, SchemeId},
};

/// [`ops::public_key`] or [`ops::checked_public_key`].
pub(super) type Derive =
    fn(Backend, &Params, SchemeId, &[u8; SEED_BYTES], &mut [u8]) -> crate::base::error::Result<()>;

fn as_array<const N: usize>(bytes: &mut [u8]) -> &mut [u8; N] {
    bytes.try_into().expect("the length was checked")
}

/// One seed, and its public key.
pub(super) fn keypair(
    params: &Params,
    scheme: c_int,
    derive: Derive,
    [pk, sk]: [Output; 2],
    coins: Coins,
) -> Result<()> {
    let (pk, sk) = (pk.sized(params.public_key_bytes())?, sk.sized(SEED_BYTES)?);
    coins.check()?;
    zeroing_on_failure(&[pk, sk], || {
        let scheme = scheme_id(scheme)?;
        coins.lend(|seed| {
            pk.fill(|pk| Ok(derive(Backend::active(), params, scheme, seed, pk)?))?;
            sk.fill(|sk| {
                sk.copy_from_slice(seed);
                Ok(())
            })
        })
    })
}

/// Seeds from `source` until one passes the stabilizer filter.
pub(super) fn checked_keypair(
    params: &Params,
    scheme: c_int,
    [pk, sk]: [Output; 2],
    source: Coins,
) -> Result<()> {
    let (pk, sk) = (pk.sized(params.public_key_bytes())?, sk.sized(SEED_BYTES)?);
    zeroing_on_failure(&[pk, sk], || {
        let (backend, scheme) = (Backend::active(), scheme_id(scheme)?);
        let (mut seed, draw) =
            (Zeroizing::new([0; SEED_BYTES]), &mut |out: &mut _| source.fill(out));
        pk.fill(|pk| Ok(ops::checked_keypair(backend, params, scheme, draw, &mut seed, pk)?))?;
        sk.fill(|sk| {
            sk.copy_from_slice(&*seed);
            Ok(())
        })
    })
}

pub(super) fn public_key(params: &Params, scheme: c_int, pk: Output, sk: Input) -> Result<()> {
    let (pk, seed) = (pk.sized(params.public_key_bytes())?, Coins::given(sk));
    seed.check()?;
    seed.lend(|seed| {
        pk.fill(|pk| Ok(ops::public_key(Backend::active(), params, scheme_id(scheme)?, seed, pk)?))
    })
}

pub(super) fn encapsulate(key: PublicArg, [ct, ss]: [Output; 2], coins: Coins) -> Result<()> {
    let targets = [ct.sized(key.params().syndrome_bytes())?, ss.sized(SHARED_SECRET_BYTES)?];
    coins.check()?;
    deliver(targets, &|[ct, ss]| {
        coins.lend(|coins| Ok(ops::encapsulate(key.open(SchemeId::Kem)?, coins, ct, as_array(ss))?))
    })
}

pub(super) fn decapsulate(key: SecretArg, ss: Output, ct: Input) -> Result<()> {
    let ct = ct.sized(key.params().syndrome_bytes())?;
    deliver([ss.sized(SHARED_SECRET_BYTES)?], &|[ss]| {
        Ok(ops::decapsulate(key.open(SchemeId::Kem)?, ct.bytes(), as_array(ss))?)
    })
}

pub(super) fn mceliece_encrypt(key: PublicArg, ct: Output, msg: Input, coins: Coins) -> Result<()> {
    let msg = msg.sized(key.params().message_bytes())?;
    coins.check()?;
    deliver([ct.sized(key.params().word_bytes())?], &|[ct]| {
        coins.lend(|coins| {
            Ok(ops::mceliece_encrypt(key.open(SchemeId::McEliece)?, msg.bytes(), coins, ct)?)
        })
    })
}

pub(super) fn mceliece_decrypt(key: SecretArg, msg: Output, ct: Input) -> Result<()> {
    let ct = ct.sized(key.params().word_bytes())?;
    deliver([msg.sized(key.params().message_bytes())?], &|[msg]| {
        Ok(ops::mceliece_decrypt(key.open(SchemeId::McEliece)?, ct.bytes(), msg)?)
    })
}

pub(super) fn niederreiter_encrypt(key: PublicArg, ct: Output, word: Input) -> Result<()> {
    let word = word.sized(key.params().word_bytes())?;
    deliver([ct.sized(key.params().syndrome_bytes())?], &|[ct]| {
        Ok(ops::niederreiter_encrypt(key.open(SchemeId::Niederreiter)?, word.bytes(), ct)?)
    })
}

pub(super) fn niederreiter_decrypt(key: SecretArg, word: Output, ct: Input) -> Result<()> {
    let ct = ct.sized(key.params().syndrome_bytes())?;
    deliver([word.sized(key.params().word_bytes())?], &|[word]| {
        Ok(ops::niederreiter_decrypt(key.open(SchemeId::Niederreiter)?, ct.bytes(), word)?)
    })
}
