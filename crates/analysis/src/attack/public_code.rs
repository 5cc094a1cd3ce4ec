//! A library public key, as an attacker reads it.

use lgs::{Params, SHARED_SECRET_BYTES, internals::shared_secret};

use super::Shape;
use crate::{
    Result, Rng, Work,
    algebra::{Field, Matrix, fold},
    codes::MatrixCode,
    schemes::{SecretKey, niederreiter},
};

/// The code with the parity checks `[I | T]`. The three schemes share this form of key.
#[derive(Clone, Debug)]
pub struct PublicCode {
    params: Params,
    t: Matrix,
    code: MatrixCode,
}

impl PublicCode {
    /// Reads a public key. It ignores the padding, so that any bytes of the right length will do.
    pub fn from_key(params: &Params, key: &[u8]) -> Result<Self> {
        let (expected, actual) = (params.public_key_bytes(), key.len());
        if actual != expected {
            return Err(lgs::Error::Length { expected, actual }.into());
        }
        Ok(Self::new(params, Matrix::unpack(params.q(), params.r(), params.k_prime(), key)))
    }

    /// The control: a uniform `T` of a key's size.
    pub fn random(params: &Params, rng: &mut Rng) -> Self {
        Self::new(params, Matrix::random(params.q(), params.r(), params.k_prime(), rng))
    }

    fn new(params: &Params, t: Matrix) -> Self {
        let (m, r) = (params.m(), params.r());
        let mut generator = Matrix::zero(params.q(), params.k_prime(), m * m);
        for x in 0..params.k_prime() {
            (0..r).for_each(|row| generator.add_at(x, row, t.get(row, x)));
            generator.add_at(x, r + x, 1);
        }
        Self { params: *params, t, code: MatrixCode::span(m, generator) }
    }

    /// What reading a key takes.
    pub(crate) fn work(params: &Params) -> Work {
        Work::elimination(params.q(), params.k_prime() as f64, params.m().pow(2) as f64)
    }

    /// The parameter set.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The set's field.
    pub fn field(&self) -> Field {
        Field::of(&self.params)
    }

    /// The set's shape.
    pub fn shape(&self) -> Shape {
        Shape { m: self.params.m(), k: self.params.k() }
    }

    /// The code.
    pub fn code(&self) -> &MatrixCode {
        &self.code
    }

    /// The key in the library's format.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.t.pack()
    }

    /// The key as Algorithms 5 and 6 take it.
    pub fn niederreiter_key(&self) -> niederreiter::PublicKey {
        let (q, m, r) = (self.params.q(), self.params.m(), self.params.r());
        let entry = |i, j| if j < r { u8::from(i == j) } else { self.t.get(i, j - r) };
        let parity_check = Matrix::from_fn(q, r, m * m, entry);
        niederreiter::PublicKey { parity_check, t: self.params.t(), m }
    }

    /// The KEM's shared secret, by Algorithm 6. Where the KEM would reject, there is none: the secret
    /// behind implicit rejection leaves no trace in the public key.
    pub fn decapsulate(
        &self,
        secret: &SecretKey,
        ciphertext: &[u8],
    ) -> Option<[u8; SHARED_SECRET_BYTES]> {
        let (params, public) = (&self.params, self.niederreiter_key());
        let q = params.q();
        let syndrome = Matrix::unpack(q, 1, params.r(), ciphertext).row(0);
        let error = niederreiter::decrypt(&public, secret, &syndrome)?;
        let again = Matrix::row_vector(q, &niederreiter::encrypt(&public, &error).ok()?).pack();
        if again != ciphertext || fold(q, params.m(), &error).rank() != params.t() {
            return None;
        }
        shared_secret(params, &Matrix::row_vector(q, &error).pack(), ciphertext).ok()
    }
}
