//! LGS-Niederreiter: Algorithms 4 to 6.

use lgs::Params;

use super::{SecretKey, choose};
use crate::{
    Result, Rng,
    algebra::{Matrix, fold, unfold},
    error::require,
};

/// The public key `(H, t_pub)`.
#[derive(Clone, Debug)]
pub struct PublicKey {
    /// A parity-check matrix of the public code.
    pub parity_check: Matrix,
    /// The largest rank of a plaintext.
    pub t: usize,
    /// The rows of a folded word.
    pub m: usize,
}

impl PublicKey {
    /// The steps of Algorithm 4 that follow its random choices. `H` is in reduced echelon form.
    pub fn derive(secret: &SecretKey, p: &Matrix) -> Self {
        let mut parity_check = secret.subcode_generator(p).kernel();
        parity_check.reduce();
        Self { parity_check, t: secret.parent.radius(), m: secret.basis.field().m() }
    }
}

/// Algorithm 4: key generation.
pub fn generate(params: &Params, rng: &mut Rng) -> (PublicKey, SecretKey) {
    let (secret, p) = choose(params, rng);
    (PublicKey::derive(&secret, &p), secret)
}

/// Algorithm 5: the syndrome `e·Hᵀ`, for `mn` symbols that fold to rank at most `t`.
pub fn encrypt(public: &PublicKey, error: &[u8]) -> Result<Vec<u8>> {
    let q = public.parity_check.q();
    require(fold(q, public.m, error).rank() <= public.t, "the plaintext's rank is above t")?;
    Ok(unfold(&(&public.parity_check * &Matrix::row_vector(q, error).transpose())))
}

/// Algorithm 6: decryption. Like the paper, and unlike the library, it does not check its result.
pub fn decrypt(public: &PublicKey, secret: &SecretKey, syndrome: &[u8]) -> Option<Vec<u8>> {
    let target = Matrix::row_vector(public.parity_check.q(), syndrome).transpose();
    let preimage = unfold(&public.parity_check.solve(&target)?);
    let decoded = secret.parent.decode(&secret.basis.contract_vector(&preimage))?;
    Some(secret.basis.expand_vector(&decoded.error))
}
