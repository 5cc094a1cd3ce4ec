//! Subspace subcodes and generalized subspace subcodes (section III).

use super::{Gabidulin, MatrixCode, VectorCode};
use crate::{
    Result,
    algebra::{Basis, Element, Matrix, QPoly, Subspace},
    error::require,
};

/// `φ_B^mat(C ∩ V^n)`. With `V = F_q` this is the subfield subcode.
pub fn subspace_subcode(code: &VectorCode, space: &Subspace, basis: &Basis) -> MatrixCode {
    generalized_subspace_subcode(code, &vec![space.clone(); code.length()], basis)
}

/// `φ_B^mat(C ∩ (V_1 × … × V_n))`.
pub fn generalized_subspace_subcode(
    code: &VectorCode,
    spaces: &[Subspace],
    basis: &Basis,
) -> MatrixCode {
    let (field, n) = (code.field(), code.length());
    assert_eq!(spaces.len(), n, "one subspace for each position");
    let alone_at = |position: usize, element: Element| {
        let mut word = vec![Element::ZERO; n];
        word[position] = element;
        basis.expand_vector(&word)
    };
    let words = (0..n).flat_map(|j| spaces[j].basis().iter().map(move |&v| alone_at(j, v)));
    let product = MatrixCode::span(field.m(), Matrix::from_rows(field.q(), field.m() * n, words));
    code.expand(basis).intersection(&product)
}

/// The paper's bounds on `log_q |G_λ ∩ W|`, the dimension of a generalized subspace subcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DimensionBounds {
    /// `Σ s_i − m(n−k)`, or zero if that is negative.
    pub lower: usize,
    /// `m(max s_i − d + 1)`. **It can be exceeded**, unless all the `λ_i⁻¹·V_i` are one subspace.
    pub claimed_upper: usize,
}

impl DimensionBounds {
    /// The bounds of Theorem III.2, which asks that some subspace have dimension `d` or more.
    pub fn new(code: &Gabidulin, spaces: &[Subspace]) -> Result<Self> {
        require(spaces.len() == code.length(), "there must be one subspace for each position")?;
        let (m, checks) = (code.field().m(), code.length() - code.dimension());
        let dimensions = spaces.iter().map(Subspace::dimension);
        let largest = dimensions.clone().max().unwrap_or(0);
        require(largest > checks, "some subspace must have a dimension above n - k")?;
        let lower = dimensions.sum::<usize>().saturating_sub(m * checks);
        Ok(Self { lower, claimed_upper: m * (largest - checks) })
    }
}

/// The encoder `A ↦ (Q∘A)(g)` of `G(g, k) ∩ V^n`, for `n = m` (Proposition III.6).
#[derive(Clone, Debug)]
pub struct SubspaceEncoder {
    code: Gabidulin,
    outer: QPoly,
    message_length: usize,
}

impl SubspaceEncoder {
    /// The encoder for a code of length `m` with `δ = 1`, and a subspace.
    pub fn new(code: &Gabidulin, space: &Subspace) -> Result<Self> {
        let (field, k) = (code.field(), code.dimension());
        require(code.length() == field.m(), "the q-polynomial description needs n = m")?;
        require(code.delta() == 1, "the q-polynomial description needs delta = 1")?;
        // With δ = 1 the multipliers differ by factors from F_q, which the support can take in.
        let factors = field.scale(code.lambda(), field.invert(code.lambda()[0]));
        Ok(Self {
            code: Gabidulin::new(field, field.mul_each(code.support(), &factors), k)?,
            outer: QPoly::onto(space),
            message_length: (k + space.dimension()).saturating_sub(field.m()),
        })
    }

    /// The polynomial `Q`, of `q`-degree `m − s`.
    pub fn outer(&self) -> &QPoly {
        &self.outer
    }

    /// `k − (m − s)`, or zero: the number of coefficients of `A`.
    pub fn message_length(&self) -> usize {
        self.message_length
    }

    /// The codeword for the coefficients of `A`.
    pub fn encode(&self, message: &[Element]) -> Vec<Element> {
        assert_eq!(message.len(), self.message_length, "the message has the wrong length");
        let inner = QPoly::new(self.code.field(), message.to_vec());
        self.outer.compose(&inner).evaluate_each(self.code.support())
    }
}
