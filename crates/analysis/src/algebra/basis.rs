//! Expansion in a basis, and the two ways to lay out the result (section II-A).

use std::iter;

use super::{Element, Field, Matrix, Subspace, roots};
use crate::{Result, Rng, error::require};

/// `Fold`: the matrix whose columns are the successive runs of `m` symbols.
pub fn fold(q: usize, m: usize, vector: &[u8]) -> Matrix {
    assert!(vector.len().is_multiple_of(m), "the last column is short");
    Matrix::from_fn(q, m, vector.len() / m, |i, j| vector[j * m + i])
}

/// `Unfold`: a matrix's entries, column by column.
pub fn unfold(matrix: &Matrix) -> Vec<u8> {
    (0..matrix.columns()).flat_map(|j| (0..matrix.rows()).map(move |i| matrix.get(i, j))).collect()
}

/// An ordered basis `B` of `L` over `F_q`.
#[derive(Clone, Debug)]
pub struct Basis(Subspace);

impl Basis {
    /// The basis of these `m` independent elements.
    pub fn new(field: Field, elements: &[Element]) -> Result<Self> {
        let span = Subspace::span(field, elements);
        let is_basis = elements.len() == field.m() && span.dimension() == field.m();
        require(is_basis, "a basis is m elements that are independent over F_q")?;
        Ok(Self(span))
    }

    /// A uniform basis.
    pub fn random(field: Field, rng: &mut Rng) -> Self {
        Self(Subspace::random(field, field.m(), rng))
    }

    /// A basis in which the `m × m` matrix `map` is the multiplication by a generator of `L`.
    /// There is one exactly if its characteristic polynomial is irreducible.
    pub fn from_multiplication(field: Field, map: &Matrix, rng: &mut Rng) -> Option<Self> {
        let (q, m, transposed) = (field.q(), field.m(), map.transpose());
        // Name the first unit vector 1, and `map` α. Then row `i` here is the expansion of α^i.
        let one = Matrix::from_fn(q, 1, m, |_, j| u8::from(j == 0));
        let orbit = iter::successors(Some(one), |power| Some(power * &transposed));
        let powers = Matrix::from_rows(q, m, orbit.take(m + 1).map(|power| power.row(0)));
        let in_powers = powers.block(0..m, 0..m).solve(&Matrix::identity(q, m))?;

        let lower_terms = (&powers.block(m..m + 1, 0..m) * &in_powers).row(0);
        let polynomial = lower_terms.into_iter().map(|term| field.base().negate(term)).chain([1]);
        let alpha = roots::one_root(field, &Vec::from_iter(polynomial), rng)?;
        let alpha_powers: Vec<_> = field.progression(Element::ONE, alpha).take(m).collect();
        let power_basis = Self::new(field, &alpha_powers).ok()?;
        Self::new(field, &power_basis.contract_matrix(&in_powers.transpose())).ok()
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.0.field()
    }

    /// The elements `b_1, …, b_m`.
    pub fn elements(&self) -> &[Element] {
        self.0.basis()
    }

    /// `φ_B`: an element's `m` coordinates.
    pub fn expand(&self, element: Element) -> Vec<u8> {
        self.0.coordinates(element).expect("the element belongs to this field")
    }

    /// `φ_B^vec`: the coordinates of each entry in turn.
    pub fn expand_vector(&self, vector: &[Element]) -> Vec<u8> {
        vector.iter().flat_map(|&element| self.expand(element)).collect()
    }

    /// `φ_B^mat`: the matrix whose columns are the entries' coordinates.
    pub fn expand_matrix(&self, vector: &[Element]) -> Matrix {
        let columns = vector.iter().map(|&element| self.expand(element));
        Matrix::from_rows(self.field().q(), self.field().m(), columns).transpose()
    }

    /// The inverse of [`Self::expand_vector`].
    pub fn contract_vector(&self, symbols: &[u8]) -> Vec<Element> {
        symbols.chunks(self.field().m()).map(|coordinates| self.0.member(coordinates)).collect()
    }

    /// The inverse of [`Self::expand_matrix`].
    pub fn contract_matrix(&self, matrix: &Matrix) -> Vec<Element> {
        self.contract_vector(&unfold(matrix))
    }

    /// The matrix of an `F_q`-linear map of `L`, acting on columns.
    pub fn matrix_of(&self, map: impl Fn(Element) -> Element) -> Matrix {
        self.expand_matrix(&self.elements().iter().map(|&b| map(b)).collect::<Vec<_>>())
    }

    /// The kernel of an `F_q`-linear map of `L`.
    pub fn kernel_of(&self, map: impl Fn(Element) -> Element) -> Subspace {
        let kernel = self.matrix_of(map).kernel();
        Subspace::span(self.field(), &self.contract_matrix(&kernel.transpose()))
    }
}
