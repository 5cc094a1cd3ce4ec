//! A public key as the paper gives it: any generator or parity-check matrix.

use std::{fmt, iter::zip};

use lgs::Params;

use super::Target;
use crate::{
    Result,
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
    pub fn new(params: &Params, role: Role, matrix: Matrix) -> Result<Self> {
        let width = matrix.columns();
        require(width > 0 && width.is_multiple_of(params.m()), "a row must have m*n entries")?;
        let generator = match role {
            Role::Generator => matrix.clone(),
            Role::ParityCheck => matrix.clone().kernel(),
        };
        let target = Target::new(params, MatrixCode::span(params.m(), generator))?;
        Ok(Self { role, matrix, target })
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
        let codeword: Vec<_> = zip(ciphertext, error).map(|(y, e)| y ^ e).collect();
        preimage(&self.matrix.transpose(), &codeword)
    }
}

fn preimage(map: &Matrix, image: &[u8]) -> Option<Vec<u8>> {
    Some(unfold(&map.solve(&Matrix::row_vector(map.q(), image).transpose())?))
}
