//! LGS-Niederreiter: a word of rank at most `t` is encrypted as its syndrome.

use super::{PublicKey, SecretKey, keys::Decoding};
use crate::{
    backend::Lanes,
    base::{
        arena::Arena,
        bits,
        ct::Mask,
        error::{Error, Result},
    },
    math::word::Word,
};

pub(crate) fn encrypt<V: Lanes, const W: usize>(
    key: PublicKey,
    plaintext: &[u8],
    ct: &mut [u8],
    mut arena: Arena,
) -> Result<()> {
    let params = key.params;
    // Public: both checks are the status that the caller gets, and hold for every valid plaintext.
    if !bits::has_zero_padding(plaintext, params.m() * params.field.degree()).declassify() {
        return Err(Error::Padding);
    }
    let mut arena = arena.scope();
    let error = Word::starting_with(params, plaintext, &mut arena);
    if !Mask::at_most(error.rank::<V, W>(arena.scope()), params.t() as u64).declassify() {
        return Err(Error::Rank);
    }
    key.syndrome::<V>(&error, ct, arena);
    Ok(())
}

/// Looks for the word of rank at most `t` whose syndrome is `ct`. It finds none if `ct` has padding.
pub(crate) fn invert<'a, V: Lanes, const W: usize>(
    key: &SecretKey<'a, V, W>,
    ct: &[u8],
    arena: &mut Arena<'a>,
) -> Decoding<'a> {
    // `H` starts with an identity, so `(ct, 0)` has the syndrome `ct`.
    let mut word = Word::starting_with(key.params, ct, arena);
    let is_canonical = bits::has_zero_padding(ct, word.tail_position());
    let Decoding { error, within_t, exactly_t } = key.decode(&mut word, key.params.r(), arena);
    Decoding { error, within_t: within_t & is_canonical, exactly_t: exactly_t & is_canonical }
}

pub(crate) fn decrypt<'a, V: Lanes, const W: usize>(
    key: &SecretKey<'a, V, W>,
    ct: &[u8],
    plaintext: &mut [u8],
    mut arena: Arena<'a>,
) -> Result<()> {
    // Public: a property of the ciphertext alone.
    if !bits::has_zero_padding(ct, key.params.r() * key.params.e()).declassify() {
        return Err(Error::Padding);
    }
    let decoding = invert(key, ct, &mut arena);
    // Public: it is the status that the caller gets.
    if !decoding.within_t.declassify() {
        return Err(Error::Decryption);
    }
    plaintext.copy_from_slice(decoding.error.bytes());
    Ok(())
}
