//! Upper bounds on each operation's working memory, in lines. Tests run many shapes against them.

use crate::{
    base::{arena::lines, bits, params::Params},
    code::subcode::{self, RandomChecks},
    math::{linalg::Shape, word::Word},
    scheme::PublicKey,
};

pub(crate) struct Budget<'a>(&'a Params, Shape);

impl<'a> Budget<'a> {
    pub fn new(params: &'a Params, shape: Shape) -> Self {
        Self(params, shape)
    }

    /// An expanded key.
    pub fn store(&self) -> usize {
        crate::scheme::store_lines(self.0, self.1)
    }

    fn vector(&self, entries: usize) -> usize {
        self.1.pack_lines(self.1.packs(entries))
    }

    fn word(&self) -> usize {
        lines::<u8>(Word::buffer_bytes(self.0))
    }

    /// A list of `count` vectors, with a copy, and the elimination of its multiples.
    fn elimination(&self, count: usize) -> usize {
        2 * self.vector(count) + 2 * self.vector(count * self.0.e())
    }

    /// The same, with the multiples themselves and the bytes that the list is drawn from.
    fn independent(&self, count: usize) -> usize {
        self.elimination(count)
            + self.vector(count * self.0.e())
            + lines::<u8>(count * self.0.field.degree().div_ceil(8) + bits::SLACK)
    }

    /// Expanding a seed, then a job of `lines` with the key.
    pub fn with_seed(&self, lines: usize) -> usize {
        self.store() + lines.max(self.expand())
    }

    /// Expanding a seed, apart from the key's store.
    pub fn expand(&self) -> usize {
        let basis = self.independent(self.0.m());
        match self.0.delta() {
            1 => basis,
            delta => basis + self.independent(delta) + self.vector(self.0.m()) + 1,
        }
    }

    pub fn public_key(&self) -> usize {
        let dual = self.elimination(self.0.m()) + 2 * self.vector(self.0.field.degree());
        lines::<u8>(RandomChecks::stream_bytes(self.0))
            + dual
            + subcode::public_key_lines(self.0, self.1)
    }

    pub fn error(&self) -> usize {
        self.word() + 2 * self.independent(self.0.t()) + self.vector(self.0.m())
    }

    pub fn encapsulate(&self, key: PublicKey) -> usize {
        self.error().max(self.word() + key.matrix.scratch_lines(self.1))
    }

    /// Encrypting with either of the two schemes.
    pub fn encrypt(&self, key: PublicKey) -> usize {
        (3 * self.word() + self.encapsulate(key)).max(self.word() + self.elimination(self.0.m()))
    }

    /// Decoding. A key that is not prepared also needs room for `R`.
    pub fn decode(&self, is_prepared: bool) -> usize {
        let (m, radius) = (self.0.m(), self.0.radius());
        let short = self.vector(radius + 1);
        let kept = self.vector(m) + self.vector(self.0.parent_checks()) + 3 * short;
        let parent = kept + (self.elimination(m) + short).max((radius + 2) * short);
        let stream = if is_prepared { 0 } else { lines::<u8>(RandomChecks::stream_bytes(self.0)) };
        2 * self.word() + parent.max(stream + RandomChecks::scratch_lines(self.0, self.1))
    }
}
