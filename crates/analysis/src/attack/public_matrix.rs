//! A public key as the paper gives it: any generator or parity-check matrix.

use std::fmt;

use super::Target;
use crate::{
    Result, Set,
    algebra::{Matrix, unfold},
    codes::MatrixCode,
    error::require,
};

/// How a matrix describes its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Its rows span the code. A ciphertext is McEliece's word `x·G + e`, and the plaintext is `x`.
    Generator,
    /// Its rows span the dual. A ciphertext is Niederreiter's syndrome `e·Hᵀ` of the plaintext `e`.
    ParityCheck,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Generator { "generator matrix" } else { "parity-check matrix" })
    }
}

/// A matrix of a public code, in any form. Its rows may be dependent.
#[derive(Clone, Debug)]
pub struct PublicMatrix {
    role: Role,
    matrix: Matrix,
    target: Target,
}

impl PublicMatrix {
    /// Checks the width and the rank against the set's. The width gives the length `n`.
    pub fn new(set: impl Into<Set>, role: Role, matrix: Matrix) -> Result<Self> {
        let (set, width) = (set.into(), matrix.columns());
        require(width > 0 && width.is_multiple_of(set.m()), "a row must have m*n entries")?;
        let generator = match role {
            Role::Generator => matrix.clone(),
            Role::ParityCheck => matrix.clone().kernel(),
        };
        let target = Target::new(set, MatrixCode::span(set.m(), generator))?;
        Ok(Self { role, matrix, target })
    }

    /// The matrix.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The code.
    pub fn target(&self) -> &Target {
        &self.target
    }

    /// A word that differs from a codeword by the ciphertext's error. A syndrome that breaks a
    /// dependency among the rows has none.
    pub fn received_word(&self, ciphertext: &[u8]) -> Option<Vec<u8>> {
        match self.role {
            Role::Generator => Some(ciphertext.to_vec()),
            Role::ParityCheck => preimage(&self.matrix, ciphertext),
        }
    }

    /// The plaintext of a ciphertext with this error. Where dependent rows of a generator allow
    /// several messages, it is the one that is zero on each row that earlier rows span.
    pub fn plaintext(&self, ciphertext: &[u8], error: &[u8]) -> Option<Vec<u8>> {
        if self.role == Role::ParityCheck {
            return Some(error.to_vec());
        }
        preimage(&self.matrix.transpose(), &self.matrix.field().difference(ciphertext, error))
    }
}

fn preimage(map: &Matrix, image: &[u8]) -> Option<Vec<u8>> {
    Some(unfold(&map.solve(&Matrix::row_vector(map.q(), image).transpose())?))
}
