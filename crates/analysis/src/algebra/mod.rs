//! Linear algebra over `F_q`, the field `L = F_(q^m)`, its subspaces, and polynomials over it.
//!
//! A *symbol* is an element of `F_q`, as a `u8`: see [`BaseField`]. The library's four fields run on
//! its kernels, and every other on tables.

mod arithmetic;
mod base_field;
mod basis;
mod binary;
mod byte_matrix;
mod field;
mod matrix;
mod numbering;
mod polynomial;
mod qpoly;
mod roots;
mod subspace;
mod tower;

pub use arithmetic::Element;
pub use base_field::BaseField;
pub use basis::{Basis, fold, unfold};
pub use field::Field;
pub use matrix::Matrix;
pub use numbering::Numbering;
pub use qpoly::QPoly;
pub use subspace::{Subspace, rank_weight};
