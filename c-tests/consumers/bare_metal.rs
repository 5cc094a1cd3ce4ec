//! The main file of a `no_std` crate that depends on lgs.

#![no_std]

use lgs::{Error, Kem, Params, rand_core::TryCryptoRng};

pub fn exchange(rng: &mut impl TryCryptoRng) -> Result<bool, Error> {
    let (public, secret) = lgs::generate::<Kem, _>(&Params::by_name("q8m20k14")?, rng)?;
    let (ciphertext, sent) = public.encapsulate(rng)?;
    Ok(secret.decapsulate(&ciphertext)? == sent)
}
