//! The public code: the parent's words that also pass the `c` random checks `[0 | I_c | R]`.

mod public_key;

use crate::{
    backend::Lanes,
    base::{arena::Arena, bits, ct::Mask, params::Params},
    math::{
        linalg::{PackedMatrix, Shape},
        word::Word,
    },
};
pub(crate) use public_key::{public_key_lines, write_public_key};

/// The matrix `R`, which is public: it is the public key's last `c` rows.
#[derive(Clone, Copy)]
pub(crate) struct RandomChecks<'a>(PackedMatrix<'a>);

impl<'a> RandomChecks<'a> {
    /// The bytes of the ChaCha20 key stream that `R` is read from, with slack.
    pub fn stream_bytes(params: &Params) -> usize {
        params.c() * params.message_bytes() + bits::SLACK
    }

    /// Draws `R` from the seed `ρ`.
    #[inline(never)]
    pub fn sample<V: Lanes>(params: &Params, rho: &[u8; 32], stream: &'a mut [u8]) -> Self {
        V::chacha20(rho, &mut stream[..params.c() * params.message_bytes()]);
        Self::view(params, stream)
    }

    /// The matrix that [`Self::sample`] left in `stream`. Each row starts on a byte.
    pub fn view(params: &Params, stream: &'a [u8]) -> Self {
        let (e, stride) = (params.e(), 8 * params.message_bytes());
        Self(PackedMatrix {
            bytes: stream,
            e,
            rows: params.c(),
            row_bits: params.k_prime() * e,
            stride,
        })
    }

    /// The working memory of [`Self::accept`].
    pub fn scratch_lines(params: &Params, shape: Shape) -> usize {
        crate::base::arena::lines::<u8>(params.c() * params.e() / 8 + 1)
            + RandomChecks::view(params, &[]).0.scratch_lines(shape)
    }

    /// Whether the last `c` symbols of the word's head are `R` times its tail.
    #[inline(never)]
    pub fn accept<V: Lanes>(&self, word: &Word, mut arena: Arena) -> Mask {
        let length = self.0.rows * self.0.e;
        let sums = arena.take(length.div_ceil(8));
        bits::extract(word.with_slack(), word.tail_position() - length, length, sums);
        self.0.add_product::<V>(word.with_slack(), word.tail_position(), sums, arena);
        Mask::all_zero(sums)
    }
}
