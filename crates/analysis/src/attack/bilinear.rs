//! The bilinear distinguisher.
//!
//! If the code spans dimension `d` over `L`, let `p_T` be the minor of a generator matrix on the `d`
//! columns `T`. Then `Σ_(j ∈ J) y_j·p_(J∖j) = 0` for each codeword `y` and each `d + 1` columns `J`.
//! As `y_j = Σ_i W(i, j)·b_i`, that is linear in the products `b_i·p_T`, with public coefficients.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::Relations;
use crate::{algebra::Matrix, codes::MatrixCode};

pub fn solve(code: &MatrixCode, degree: usize) -> Relations {
    let (m, words) = (code.m(), code.generator());
    let first_unknown: BTreeMap<Vec<usize>, usize> =
        (0..code.n()).combinations(degree - 1).zip((0..).step_by(m)).collect();
    let unknowns = first_unknown.len() * m;

    let mut system = Matrix::zero(code.q(), 0, unknowns);
    for columns in (0..code.n()).combinations(degree) {
        let mut equations = Matrix::zero(code.q(), words.rows(), unknowns);
        for &j in &columns {
            let first = first_unknown[&columns.iter().copied().filter(|&x| x != j).collect_vec()];
            for (word, i) in (0..words.rows()).cartesian_product(0..m) {
                equations.add_at(word, first + i, words.get(word, j * m + i));
            }
        }
        system.append(&equations);
    }
    Relations {
        solutions: system.kernel(),
        slices: (0..unknowns).collect_vec().chunks(m).map(<[_]>::to_vec).collect(),
    }
}
