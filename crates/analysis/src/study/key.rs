//! A key to experiment with, for any set.

use std::sync::OnceLock;

use lgs::{Backend, Params, SchemeId, hazmat::ops};

use crate::{
    Job, Result, Rng, Set, Work,
    algebra::{Matrix, unfold},
    attack::{Order, PublicCode, PublicMatrix, RecoveredKey, Role, Target},
    random,
    schemes::{self, SecretKey},
};

/// A secret key with both forms of its public key. A word is a list of `mn` symbols, column by column.
#[derive(Clone, Debug)]
pub struct StudyKey {
    key: RecoveredKey,
    generator: PublicMatrix,
    parity_check: OnceLock<Matrix>,
}

impl StudyKey {
    /// The key that Algorithms 1 and 4 draw from this seed. Its generator is `P·G`.
    pub fn generate(set: impl Into<Set>, seed: u64, job: &Job) -> Result<Self> {
        let set = set.into();
        job.admit(Self::work(&set))?;
        let (secret, p) = schemes::choose(set, &mut random::seeded(seed));
        let generator = secret.subcode_generator(&p);
        Self::new(set, secret, generator)
    }

    /// The key that the library expands from a seed, with the matrices `[Tᵀ | I]` and `[I | T]`.
    pub fn from_library(params: &Params, scheme: SchemeId, seed: &[u8; 32]) -> Result<Self> {
        let mut public = vec![0; params.public_key_bytes()];
        ops::public_key(Backend::active(), params, scheme, seed, &mut public)?;
        let generator = PublicCode::from_key(params, &public)?.matrix(Role::Generator);
        Self::new(params.into(), SecretKey::from_seed(params, scheme, seed)?, generator)
    }

    fn new(set: Set, secret: SecretKey, generator: Matrix) -> Result<Self> {
        let generator = PublicMatrix::new(set, Role::Generator, generator)?;
        let key = RecoveredKey { secret, order: Order::Columns };
        Ok(Self { key, generator, parity_check: OnceLock::new() })
    }

    /// What [`Self::generate`] takes.
    pub(crate) fn work(set: &Set) -> Work {
        let (q, rows, columns) = (set.q(), set.k() * set.m(), set.m() * set.n());
        Work::operations((rows * columns) as f64 * 20.0)
            + Work::product(q, set.k_prime(), rows, columns)
            + PublicCode::work(set).times(2.0)
    }

    /// `(B, g, λ, k)`.
    pub fn secret(&self) -> &SecretKey {
        &self.key.secret
    }

    /// The public code, with its set.
    pub fn target(&self) -> &Target {
        self.generator.target()
    }

    /// McEliece's public key `G`, of `k'` rows.
    pub fn generator(&self) -> &Matrix {
        self.generator.matrix()
    }

    /// Niederreiter's public key `H`, of `mn − k'` rows, in reduced echelon form.
    pub fn parity_check(&self) -> &Matrix {
        self.parity_check.get_or_init(|| {
            // Read from the right, a kernel's basis comes out in that form.
            let backwards = Vec::from_iter((0..self.generator().columns()).rev());
            let kernel = self.generator().select_columns(&backwards).kernel();
            let (rows, columns) = (kernel.rows(), kernel.columns());
            Matrix::from_fn(kernel.q(), rows, columns, |i, j| {
                kernel.get(rows - 1 - i, columns - 1 - j)
            })
        })
    }

    /// Either of those two.
    pub fn matrix(&self, role: Role) -> &Matrix {
        if role == Role::Generator { self.generator() } else { self.parity_check() }
    }

    /// A uniform word of this rank, which is at most `n`.
    pub fn random_error(&self, rank: usize, rng: &mut Rng) -> Vec<u8> {
        let set = self.target().params();
        unfold(&Matrix::random_of_rank(set.q(), set.m(), set.n(), rank, rng))
    }

    /// `message·G + error`.
    pub fn encode(&self, message: &[u8], error: &[u8]) -> Vec<u8> {
        let g = self.generator();
        g.field().sum(&(&Matrix::row_vector(g.q(), message) * g).row(0), error)
    }

    /// The message and the error, if `word` lies within rank `t` of the public code.
    pub fn decode(&self, word: &[u8]) -> Option<(Vec<u8>, Vec<u8>)> {
        let error = self.key.decode(self.target(), word)?;
        Some((self.generator.plaintext(word, &error)?, error))
    }

    /// `word·Hᵀ`.
    pub fn syndrome(&self, word: &[u8]) -> Vec<u8> {
        let h = self.parity_check();
        unfold(&(h * &Matrix::row_vector(h.q(), word).transpose()))
    }

    /// The one word of rank at most `t` with this syndrome, if there is one.
    pub fn decode_syndrome(&self, syndrome: &[u8]) -> Option<Vec<u8>> {
        // Each symbol goes to its row's pivot.
        let (h, mut column) = (self.parity_check(), 0);
        let mut word = vec![0; h.columns()];
        for (row, &symbol) in syndrome.iter().enumerate() {
            column = (column..h.columns()).find(|&column| h.get(row, column) != 0)?;
            word[column] = symbol;
        }
        self.key.decode(self.target(), &word)
    }
}
