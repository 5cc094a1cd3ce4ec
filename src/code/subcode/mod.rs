//! The public code: the parent's words that also pass the `c` random checks `[0 | I_c | R]`.

mod blocks;
mod constants;
mod lead;
mod public_key;
mod rows;

use bytemuck::{must_cast_slice, must_cast_slice_mut};

use crate::{
    backend::Lanes,
    base::{
        arena::{Arena, Line, lines},
        bits,
        ct::Mask,
        params::Params,
    },
    math::{linalg::PackedMatrix, word::Word},
};
pub(crate) use public_key::{write_public_key, write_public_key_lines};

/// The matrix `R`, which is public: it is the public key's last `c` rows.
#[derive(Clone, Copy)]
pub(crate) struct RandomChecks<'a>(PackedMatrix<'a>);

impl<'a> RandomChecks<'a> {
    /// The ChaCha20 keystream that `R` is read from, with slack.
    pub fn store_lines(params: &Params) -> usize {
        lines::<u8>(params.c() * params.message_bytes() + bits::SLACK)
    }

    /// Draws `R` from the seed `ρ`.
    #[inline(never)]
    pub fn sample<V: Lanes>(params: &Params, rho: &[u8; 32], store: &'a mut [Line]) -> Self {
        V::chacha20(rho, &mut must_cast_slice_mut(store)[..params.c() * params.message_bytes()]);
        Self::view(params, store)
    }

    /// The matrix that [`Self::sample`] left in `store`. Each row starts on a byte.
    pub fn view(params: &Params, store: &'a [Line]) -> Self {
        let (e, stride) = (params.e(), 8 * params.message_bytes());
        Self(PackedMatrix {
            bytes: must_cast_slice(store),
            e,
            rows: params.c(),
            row_bits: params.k_prime() * e,
            stride,
        })
    }

    pub fn accept_lines<V: Lanes>(params: &Params) -> usize {
        let matrix = RandomChecks::view(params, &[]).0;
        lines::<u8>((matrix.rows * matrix.e).div_ceil(8)) + matrix.add_product_lines::<V>()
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
