//! A library public key, as an attacker reads it.

use lgs::{Params, SHARED_SECRET_BYTES, hazmat::shared_secret};

use super::{Role, Shape, Target};
use crate::{
    Result, Rng, Set, Work,
    algebra::{Field, Matrix, fold},
    codes::MatrixCode,
    schemes::{SecretKey, niederreiter},
};

/// The code with the parity checks `[I | T]`. The three schemes share this form of key.
#[derive(Clone, Debug)]
pub struct PublicCode {
    params: Params,
    t: Matrix,
    target: Target,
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
        let code = MatrixCode::span(params.m(), generator(&t));
        let target = Target::new(params, code).expect("the generator holds an identity");
        Self { params: *params, t, target }
    }

    /// What reading a key takes.
    pub(crate) fn work(set: &Set) -> Work {
        Work::elimination(set.q(), set.k_prime() as f64, (set.m() * set.n()) as f64)
    }

    /// The parameter set.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The set's field.
    pub fn field(&self) -> Field {
        self.target.field()
    }

    /// The set's shape.
    pub fn shape(&self) -> Shape {
        self.target.params().shape()
    }

    /// The code.
    pub fn code(&self) -> &MatrixCode {
        self.target.code()
    }

    /// The code, with its set.
    pub fn target(&self) -> &Target {
        &self.target
    }

    /// `[Tᵀ | I]`, which maps a McEliece message to its codeword, or `[I | T]`.
    pub fn matrix(&self, role: Role) -> Matrix {
        let (q, r, k_prime) = (self.t.q(), self.t.rows(), self.t.columns());
        let entry = |i, j| if j < r { u8::from(i == j) } else { self.t.get(i, j - r) };
        match role {
            Role::Generator => generator(&self.t),
            Role::ParityCheck => Matrix::from_fn(q, r, r + k_prime, entry),
        }
    }

    /// The key in the library's format.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.t.pack()
    }

    /// The key as Algorithms 5 and 6 take it.
    pub fn niederreiter_key(&self) -> niederreiter::PublicKey {
        let (t, m) = (self.params().t(), self.params().m());
        niederreiter::PublicKey { parity_check: self.matrix(Role::ParityCheck), t, m }
    }

    /// A word with this packed syndrome: the syndrome itself, and then zeros.
    pub fn received_word(&self, syndrome: &[u8]) -> Vec<u8> {
        let mut word = Matrix::unpack(self.t.q(), 1, self.t.rows(), syndrome).row(0);
        word.resize(self.params().m().pow(2), 0);
        word
    }

    /// The KEM's shared secret for an unfolded error, if its rank is exactly `t`.
    pub fn shared_secret(&self, error: &[u8]) -> Option<[u8; SHARED_SECRET_BYTES]> {
        let (params, pack) =
            (self.params(), |row: &[u8]| Matrix::row_vector(self.t.q(), row).pack());
        if fold(params.q(), params.m(), error).rank() != params.t() {
            return None;
        }
        let syndrome = niederreiter::encrypt(&self.niederreiter_key(), error).ok()?;
        shared_secret(params, &pack(error), &pack(&syndrome)).ok()
    }

    /// The KEM's shared secret, by Algorithm 6. Where the KEM would reject, there is none: the secret
    /// behind implicit rejection leaves no trace in the public key.
    pub fn decapsulate(
        &self,
        secret: &SecretKey,
        ciphertext: &[u8],
    ) -> Option<[u8; SHARED_SECRET_BYTES]> {
        let (q, public) = (self.t.q(), self.niederreiter_key());
        let syndrome = Matrix::unpack(q, 1, self.t.rows(), ciphertext).row(0);
        let error = niederreiter::decrypt(&public, secret, &syndrome)?;
        let again = Matrix::row_vector(q, &niederreiter::encrypt(&public, &error).ok()?).pack();
        self.shared_secret(&error).filter(|_| again == ciphertext)
    }
}

fn generator(t: &Matrix) -> Matrix {
    let (r, k_prime) = (t.rows(), t.columns());
    let mut generator = Matrix::zero(t.q(), k_prime, r + k_prime);
    for x in 0..k_prime {
        (0..r).for_each(|row| generator.add_at(x, row, t.get(row, x)));
        generator.add_at(x, r + x, 1);
    }
    generator
}
