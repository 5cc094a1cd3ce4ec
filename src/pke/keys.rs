//! The public code as its two keys see it: anyone can take a syndrome, and the owner can decode.

use crate::{
    arena::{Arena, Line, lines, split, split_mut},
    backend::{Lanes, Shake256},
    basis::Basis,
    ct::Mask,
    gabidulin::ParentCode,
    hash,
    linalg::{Pack, PackedMatrix},
    params::{Params, SEED_BYTES},
    subcode::{self, RandomChecks},
    word::Word,
};

/// The matrix `T` of the parity checks `H = [I_r | T]`.
#[derive(Clone, Copy)]
pub(crate) struct PublicKey<'a> {
    pub params: &'a Params,
    pub matrix: PackedMatrix<'a>,
}

impl<'a> PublicKey<'a> {
    /// The rows of `T` lie in `bytes`, `stride` bits apart.
    pub fn new(params: &'a Params, bytes: &'a [u8], stride: usize) -> Self {
        let (e, rows) = (params.e(), params.r());
        Self {
            params,
            matrix: PackedMatrix { bytes, e, rows, row_bits: params.k_prime() * e, stride },
        }
    }

    /// `H·word = head(word) + T·tail(word)`.
    pub fn syndrome<V: Lanes>(&self, word: &Word, syndrome: &mut [u8], arena: Arena) {
        word.copy_head(syndrome);
        self.matrix.add_product::<V>(word.stream(), word.tail_position(), syndrome, arena);
    }
}

/// What a secret key's seed expands to.
pub(crate) struct SecretKey<'a, V, const W: usize> {
    pub params: &'a Params,
    /// The secret of implicit rejection.
    pub z: &'a [u8; 32],
    rho: &'a [u8; 32],
    pub basis: Basis<'a, V, W>,
    pub parent: ParentCode<'a, V, W>,
    /// A prepared key keeps `R`. Others draw it when the decoder's memory is free again.
    checks: Option<RandomChecks<'a>>,
}

/// A word's difference from the public code.
pub(crate) struct Decoding<'a> {
    /// Meaningless unless `within_t` holds.
    pub error: Word<'a>,
    /// Whether the word is a codeword plus `error`, of rank at most `t`.
    pub within_t: Mask,
    /// Whether, in addition, the rank is exactly `t`.
    pub exactly_t: Mask,
}

impl<'a, V: Lanes, const W: usize> SecretKey<'a, V, W> {
    fn layout(params: &Params) -> [usize; 2] {
        [Basis::<V, W>::packs(&params.field), ParentCode::<V, W>::packs(params)]
    }

    /// The lines in a key's store: one for `z` and `ρ`, then the basis and the parent code.
    pub fn store_lines(params: &Params) -> usize {
        1 + lines::<Pack<V, W>>(Self::layout(params).iter().sum())
    }

    /// Expands `seed` into `store`, which comes in zeroed.
    pub fn expand(
        params: &Params,
        domain: u8,
        seed: &[u8; SEED_BYTES],
        store: &mut [Line],
        mut arena: Arena,
    ) {
        let layout = Self::layout(params);
        let (z_and_rho, packs) = bytemuck::cast_slice_mut::<_, u8>(store).split_at_mut(64);
        let packs = bytemuck::cast_slice_mut(
            &mut packs[..(layout[0] + layout[1]) * size_of::<Pack<V, W>>()],
        );
        let [basis, parent] = split_mut(packs, layout);

        let mut stream = hash::stream::<V>(params, domain, seed);
        stream.read(z_and_rho);
        Basis::<V, W>::sample(&params.field, &mut stream, basis, arena.scope());
        ParentCode::<V, W>::sample(params, &mut stream, parent, arena);
    }

    /// The key that [`Self::expand`] left in `store`.
    pub fn view(params: &'a Params, store: &'a [Line], checks: Option<RandomChecks<'a>>) -> Self {
        let layout = Self::layout(params);
        let ([z, rho], packs) = (
            bytemuck::must_cast_ref::<_, [[u8; 32]; 2]>(&store[0]),
            bytemuck::cast_slice::<_, u8>(&store[1..]),
        );
        let packs =
            bytemuck::cast_slice(&packs[..(layout[0] + layout[1]) * size_of::<Pack<V, W>>()]);
        let [basis, parent] = split(packs, layout);
        let (basis, parent) = (Basis::view(&params.field, basis), ParentCode::view(params, parent));
        Self { params, z, rho, basis, parent, checks }
    }

    /// Draws `R` into `stream`.
    pub fn sample_checks<'b>(&self, stream: &'b mut [u8]) -> RandomChecks<'b> {
        RandomChecks::sample::<V>(self.params, self.rho, stream)
    }

    fn checks<'b>(&'b self, arena: &mut Arena<'b>) -> RandomChecks<'b> {
        self.checks.unwrap_or_else(|| {
            self.sample_checks(arena.take(RandomChecks::stream_bytes(self.params)))
        })
    }

    pub fn write_public_key(&self, public_key: &mut [u8], mut arena: Arena) {
        let mut arena = arena.scope();
        let checks = self.checks(&mut arena);
        subcode::write_public_key(
            self.params,
            (&self.basis, &self.parent, &checks),
            public_key,
            arena,
        );
    }

    /// Decodes `word`, which is zero after its first `symbols` symbols, and corrects it in place.
    pub fn decode<'b>(
        &self,
        word: &mut Word<'b>,
        symbols: usize,
        arena: &mut Arena<'b>,
    ) -> Decoding<'b> {
        let params = word.params();
        let mut error = Word::zero(params, arena);

        let decoded = {
            let mut arena = arena.scope();
            let received = word.columns(symbols.div_ceil(params.m()), &mut arena);
            let elements = Pack::vector(&mut arena, params.m());
            self.basis.contract(received);
            let decoded = self.parent.decode(received, elements, arena);
            self.basis.expand(elements);
            error.set_columns(elements);
            decoded
        };
        // With `δ > 1`, the parent's decoder also finds some errors of rank above `t`.
        let (rank, t) = match params.delta() {
            1 => (decoded.scaled_rank, params.t()),
            _ => (error.binary_rank::<V, W>(arena.scope()), params.t() * params.e()),
        };

        word.add(error.bytes());
        let mut arena = arena.scope();
        let is_codeword = decoded.found & self.checks(&mut arena).accept::<V>(word, arena);
        let within_t = is_codeword & Mask::at_most(rank, t as u64);
        Decoding { error, within_t, exactly_t: is_codeword & Mask::equal(rank, t as u64) }
    }
}
