//! LGS-McEliece: Algorithms 1 to 3.

use lgs::Params;

use super::{SecretKey, choose};
use crate::{
    Rng,
    algebra::{Matrix, fold, unfold},
};

/// The public key `(G_1, …, G_k', t_pub)`.
#[derive(Clone, Debug)]
pub struct PublicKey {
    /// A basis of the public code.
    pub words: Vec<Matrix>,
    /// The rank of an error.
    pub t: usize,
}

impl PublicKey {
    /// The steps of Algorithm 1 that follow its random choices.
    pub fn derive(secret: &SecretKey, p: &Matrix) -> Self {
        let (generator, m) = (secret.subcode_generator(p), secret.basis.field().m());
        let words = (0..generator.rows()).map(|i| fold(p.q(), m, &generator.row(i))).collect();
        Self { words, t: secret.parent.radius() }
    }

    fn generator(&self) -> Matrix {
        let first = &self.words[0];
        Matrix::from_rows(first.q(), first.rows() * first.columns(), self.words.iter().map(unfold))
    }
}

/// Algorithm 1: key generation.
pub fn generate(params: &Params, rng: &mut Rng) -> (PublicKey, SecretKey) {
    let (secret, p) = choose(params, rng);
    (PublicKey::derive(&secret, &p), secret)
}

/// Algorithm 2: `Y = Σ x_i·G_i + E`, for a message `x` of `k'` symbols.
pub fn encrypt(public: &PublicKey, message: &[u8], rng: &mut Rng) -> Matrix {
    let (q, m, n) = (public.words[0].q(), public.words[0].rows(), public.words[0].columns());
    let error = Matrix::random_of_rank(q, m, n, public.t, rng);
    let codeword = &Matrix::row_vector(q, message) * &public.generator();
    &fold(q, m, &codeword.row(0)) + &error
}

/// Algorithm 3: decryption.
pub fn decrypt(public: &PublicKey, secret: &SecretKey, ciphertext: &Matrix) -> Option<Vec<u8>> {
    let received = secret.basis.contract_matrix(ciphertext);
    let codeword = secret.basis.expand_matrix(&secret.parent.decode(&received)?.codeword);
    let target = Matrix::row_vector(codeword.q(), &unfold(&codeword)).transpose();
    Some(unfold(&public.generator().transpose().solve(&target)?))
}
