//! LGS-McEliece: a message is encrypted as its codeword plus an error of rank `t`.

use super::{PublicKey, SecretKey};
use crate::{
    backend::Lanes,
    base::{
        arena::Arena,
        bits,
        error::{Error, Result},
        params::SEED_BYTES,
    },
    math::{sample, word::Word},
};

/// `ct = (T·x, x) + E`.
pub(crate) fn encrypt<V: Lanes, const W: usize>(
    key: PublicKey,
    message: &[u8],
    coins: &[u8; SEED_BYTES],
    ct: &mut [u8],
    mut arena: Arena,
) -> Result<()> {
    let params = key.params;
    // Public: it is the status that the caller gets, and holds for every valid message.
    if !bits::has_zero_padding(message, params.k_prime() * params.e()).declassify() {
        return Err(Error::Padding);
    }
    let mut arena = arena.scope();
    let error = sample::error::<V, W>(params, coins, &mut arena);
    let mut codeword = Word::zero(params, &mut arena);
    codeword.set_tail(&Word::starting_with(params, message, &mut arena));
    let head = arena.take(params.syndrome_bytes());
    key.syndrome::<V>(&codeword, head, arena);
    codeword.add(head);

    codeword.add(error.bytes());
    ct.copy_from_slice(codeword.bytes());
    Ok(())
}

pub(crate) fn decrypt<'a, V: Lanes, const W: usize>(
    key: &SecretKey<'a, V, W>,
    ct: &[u8],
    message: &mut [u8],
    mut arena: Arena<'a>,
) -> Result<()> {
    let params = key.params;
    let symbols = params.m() * params.m();
    // Public: a property of the ciphertext alone.
    if !bits::has_zero_padding(ct, symbols * params.e()).declassify() {
        return Err(Error::Padding);
    }
    let mut word = Word::starting_with(params, ct, &mut arena);
    // Public: it is the status that the caller gets.
    if !key.decode(&mut word, symbols, &mut arena).within_t.declassify() {
        return Err(Error::Decryption);
    }
    word.copy_tail(message);
    Ok(())
}
