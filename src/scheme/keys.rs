//! The public code as its two keys see it: anyone can take a syndrome, and the owner can decode.

use crate::{
    backend::{Lanes, Shake256},
    base::{
        arena::{Arena, Line, split, split_mut},
        ct::Mask,
        params::{Params, SEED_BYTES},
    },
    code::{
        basis::{self, Basis},
        gabidulin::{self, ParentCode},
        subcode::{self, RandomChecks},
    },
    math::{
        hash,
        linalg::{Columns, Pack, PackedMatrix, Shape, space},
        word::Word,
    },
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
    #[inline(never)]
    pub fn syndrome<V: Lanes>(&self, word: &Word, syndrome: &mut [u8], arena: Arena) {
        word.copy_head(syndrome);
        self.matrix.add_product::<V>(word.with_slack(), word.tail_position(), syndrome, arena);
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

/// The packs of the basis, and of the parent code.
fn layout(params: &Params, shape: Shape) -> [usize; 2] {
    [
        basis::layout(&params.field, shape).iter().sum(),
        gabidulin::layout(params, shape).iter().sum(),
    ]
}

/// The lines in a key's store: one for `z` and `ρ`, then the basis and the parent code.
pub(crate) fn store_lines(params: &Params, shape: Shape) -> usize {
    1 + shape.pack_lines(layout(params, shape).iter().sum())
}

impl<'a, V: Lanes, const W: usize> SecretKey<'a, V, W> {
    /// Expands `seed` into `store`, which comes in zeroed.
    pub fn expand(
        params: &Params,
        domain: u8,
        seed: &[u8; SEED_BYTES],
        store: &mut [Line],
        mut arena: Arena,
    ) {
        let layout = layout(params, Shape::of::<V, W>());
        let (z_and_rho, packs) = bytemuck::cast_slice_mut::<_, u8>(store).split_at_mut(64);
        let packs = bytemuck::cast_slice_mut(
            &mut packs[..(layout[0] + layout[1]) * size_of::<Pack<V, W>>()],
        );
        let [basis, parent] = split_mut(packs, layout);

        let mut stream = hash::xof::<V>(params, domain, seed);
        stream.read(z_and_rho);
        Basis::<V, W>::sample(&params.field, &mut stream, basis, arena.scope());
        ParentCode::<V, W>::sample(params, &mut stream, parent, arena);
    }

    /// The key that [`Self::expand`] left in `store`.
    #[inline(never)]
    pub fn view(params: &'a Params, store: &'a [Line], checks: Option<RandomChecks<'a>>) -> Self {
        let layout = layout(params, Shape::of::<V, W>());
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

        let (found, rank) = self.parent_error(word, symbols, &mut error, arena.scope());

        word.add(error.bytes());
        let mut arena = arena.scope();
        let is_codeword = found & self.checks(&mut arena).accept::<V>(word, arena);
        let t = params.t() as u64;
        let within_t = is_codeword & Mask::at_most(rank, t);
        Decoding { error, within_t, exactly_t: is_codeword & Mask::equal(rank, t) }
    }

    /// Writes the word's difference from the parent code to `error`. Returns whether the parent's
    /// decoder found one, and its rank.
    fn parent_error(
        &self,
        word: &Word,
        symbols: usize,
        error: &mut Word,
        mut arena: Arena,
    ) -> (Mask, u64) {
        let params = self.params;
        let received = word.columns(symbols.div_ceil(params.m()), &mut arena);
        self.basis.contract(received);
        let decoded = self.parent.decode(received, &mut arena);

        let columns = Pack::vector(&mut arena, params.m());
        if params.delta() == 1 {
            // With no multipliers, only the `t` values need their coordinates.
            self.basis.expand(decoded.values);
            space::outer_product(
                &Columns(&params.field),
                params.t(),
                [decoded.values, decoded.rows],
                columns,
                arena,
            );
            error.set_columns(columns);
            return (decoded.found, decoded.scaled_rank);
        }
        self.parent.error_elements(&decoded, columns, arena.scope());
        self.basis.expand(columns);
        error.set_columns(columns);
        // The parent's decoder also finds some errors of rank above `t`.
        (decoded.found, error.rank::<V, W>(arena))
    }
}
