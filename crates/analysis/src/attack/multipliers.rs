//! Finding `λ` from a λ-Gabidulin code.
//!
//! Write the code as `[I | X]`. For a Gabidulin code `X^[1] − X` has rank one. With multipliers,
//! `X^[1] = Diag(u)·X·Diag(v) + aᵀb`, where `1/u` and `v` are the two parts of `λ^(q−1)`.

use itertools::Itertools;

use super::Obstacle;
use crate::{
    algebra::{Basis, Element, Field},
    codes::VectorCode,
};

/// A triple of rows gives six unknowns, up to a factor, and each column one equation.
const MIN_ROWS: usize = 3;
const MIN_COLUMNS: usize = 5;

/// `λ`, up to a common factor and a factor from `F_q` on each entry. Neither changes `δ`.
pub fn find(code: &VectorCode, basis: &Basis) -> Result<Vec<Element>, Obstacle> {
    let (field, n) = (code.field(), code.length());
    let fits =
        |code: &VectorCode| code.dimension() >= MIN_ROWS && n - code.dimension() >= MIN_COLUMNS;
    let dual = code.dual();
    if !fits(code) && !fits(&dual) {
        return Err(Obstacle::TooSmallForMultipliers);
    }
    let solve = |code| if fits(code) { Block::new(code)?.lambda_powers() } else { None };
    // The dual has the multipliers λ⁻¹.
    let powers = solve(code).or_else(|| Some(field.invert_each(&solve(&dual)?)));
    let root = |power: Element| {
        let roots = basis.kernel_of(|x| field.minus(field.frobenius(x, 1), field.mul(power, x)));
        roots.basis().first().copied()
    };
    let roots =
        |powers: Vec<_>| field.scale(&powers, field.invert(powers[0])).into_iter().map(root);
    powers.and_then(|powers| roots(powers).collect()).ok_or(Obstacle::NotGabidulin)
}

/// The block `X`, and `X^[1]`.
struct Block {
    field: Field,
    x: Vec<Vec<Element>>,
    powers: Vec<Vec<Element>>,
}

impl Block {
    fn new(code: &VectorCode) -> Option<Self> {
        let (field, k) = (code.field(), code.dimension());
        let x = code.generator().iter().map(|row| row[k..].to_vec()).collect_vec();
        let powers = x.iter().map(|row| field.moore(row, 2).remove(1)).collect();
        code.information_set().iter().copied().eq(0..k).then_some(Self { field, x, powers })
    }

    /// `λ^(q−1)`, up to a common factor.
    fn lambda_powers(&self) -> Option<Vec<Element>> {
        let (field, rows) = (self.field, self.x.len());
        // With `u_0 = 1`, each other row gives `u_i` and `a_i/a_0`.
        let against_first = |i| (1..rows).filter(|&l| l != i).find_map(|l| self.ratios([0, i, l]));
        let ratios: Vec<_> = (1..rows).map(against_first).collect::<Option<_>>()?;
        // Row 1 less `a_1/a_0` times row 0 has no term of rank one, and so gives `v`.
        let (u_1, a_ratio) = ratios[0];
        let v = (0..self.x[0].len()).map(|j| {
            let power = field.minus(self.powers[1][j], field.mul(a_ratio, self.powers[0][j]));
            field.div(
                power,
                field.minus(field.mul(u_1, self.x[1][j]), field.mul(a_ratio, self.x[0][j])),
            )
        });
        let inverse_u = ratios.iter().map(|&(u, _)| field.invert(u));
        Some([Element::ONE].into_iter().chain(inverse_u).chain(v).collect())
    }

    /// `(u_1/u_0, a_1/a_0)` within a triple of rows, if the triple determines them.
    ///
    /// In each column, the triple's `X^[1]`, `u·X` and `a` are dependent. Their determinant is linear
    /// in the six products `p_il = ±u_l·a_o`, with the sign of the permutation `(i, l, o)`.
    fn ratios(&self, rows: [usize; 3]) -> Option<(Element, Element)> {
        const PAIRS: [(usize, usize); 6] = [(0, 1), (1, 0), (0, 2), (1, 2), (2, 0), (2, 1)];
        let field = self.field;
        let equation = |j: usize| {
            PAIRS.map(|(i, l)| field.mul(self.powers[rows[i]][j], self.x[rows[l]][j])).to_vec()
        };
        let kernel = field.kernel((0..self.x[0].len()).map(equation).collect(), PAIRS.len());
        let [p] = &kernel[..] else { return None };
        let ratio = |i: usize| field.negate(field.div(p[i], p[i + 1]));
        (!p.contains(&Element::ZERO)).then(|| (ratio(0), ratio(2)))
    }
}
