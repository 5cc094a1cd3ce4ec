//! The Overbeck-like property of section VI-A. It is no attack: it needs the secret basis.

use crate::{
    Rng,
    algebra::{Basis, Matrix, QPoly},
    codes::MatrixCode,
};

/// A uniform member of the space `U`: the matrix of a `q`-polynomial of `q`-degree below `n − k`.
pub fn overbeck_matrix(basis: &Basis, n: usize, k: usize, rng: &mut Rng) -> Matrix {
    let polynomial = QPoly::random(basis.field(), n - k, rng);
    basis.matrix_of(|x| polynomial.evaluate(x))
}

/// `dim(C + U·C)`. For a subcode of a Gabidulin code it is at most `m(n − 1)`, and for a random
/// code about `min(mn, 2k')`.
pub fn overbeck_dimension(code: &MatrixCode, u: &Matrix) -> usize {
    code.sum(&code.left_multiple(u)).dimension()
}
