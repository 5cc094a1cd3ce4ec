//! A fresh ciphertext, on which an attack shows that it works.

use lgs::{Kem, PublicKey, SHARED_SECRET_BYTES};

use super::Context;
use crate::{
    Result, Rng,
    algebra::{Matrix, unfold},
    attack::{Order, PublicCode},
};

pub struct Challenge<'a> {
    /// A codeword plus the ciphertext's error, in the order of the key.
    pub received: Vec<u8>,
    answer: Answer<'a>,
}

enum Answer<'a> {
    /// The library made the ciphertext, and this secret.
    SharedSecret(&'a PublicCode, [u8; SHARED_SECRET_BYTES]),
    /// The library cannot hold the key, so Algorithm 2 made it, with this error.
    Error(Vec<u8>),
}

impl<'a> Challenge<'a> {
    pub fn new(context: &'a Context, order: Order, rng: &mut Rng) -> Result<Self> {
        let (target, params) = (context.given, context.given.params());
        if let Some(public) = context.library_key {
            let key = PublicKey::<Kem>::from_bytes(public.params(), &public.to_bytes())?;
            let (ciphertext, sent) = key.encapsulate(rng)?;
            let answer = Answer::SharedSecret(public, *sent.as_bytes());
            return Ok(Self { received: public.received_word(ciphertext.as_bytes()), answer });
        }
        let error = Matrix::random_of_rank(params.q(), params.m(), target.n(), target.t(), rng);
        let error = order.write(params.m(), &unfold(&error));
        let codeword = target.code().random_words(1, rng).row(0);
        let received = params.field().base().sum(&codeword, &error);
        Ok(Self { received, answer: Answer::Error(error) })
    }

    /// What was shown, if this is the ciphertext's error.
    pub fn check(&self, error: &[u8]) -> Option<&'static str> {
        match &self.answer {
            Answer::SharedSecret(public, sent) => (public.shared_secret(error) == Some(*sent))
                .then_some("decapsulated a fresh ciphertext to its secret"),
            Answer::Error(added) => (error == added).then_some("decrypted a fresh ciphertext"),
        }
    }
}
