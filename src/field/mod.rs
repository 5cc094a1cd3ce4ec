//! The field `L = F_2[x]/(f)`, on whole vectors of elements.

mod inverse;
mod matrix;
mod product;

use core::marker::PhantomData;

use bytemuck::Zeroable;

use crate::{
    backend::{Lanes, kernel},
    linalg::{Pack, Space},
    params::FieldSpec,
};
pub(crate) use matrix::Matrix;
use product::{Modulus, Wide};

/// Arithmetic in a field whose elements need exactly `W` limbs.
///
/// A *scalar* argument or result is a pack with the same element in every lane.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a, V, const W: usize> {
    spec: &'a FieldSpec,
    lanes: PhantomData<V>,
}

impl<'a, V: Lanes, const W: usize> Field<'a, V, W> {
    pub fn new(spec: &'a FieldSpec) -> Self {
        Self { spec, lanes: PhantomData }
    }

    #[inline(always)]
    fn modulus(self) -> Modulus<'a, V, W> {
        Modulus::new(self.spec)
    }

    /// `vector[j] ← vector[j]·factors[j]`.
    pub fn mul(self, vector: &mut [Pack<V, W>], factors: &[Pack<V, W>]) {
        kernel!(V, {
            let modulus = self.modulus();
            for (x, &factor) in vector.iter_mut().zip(factors) {
                *x = modulus.reduce(Wide::product(*x, factor));
            }
        });
    }

    /// Multiplies every pack of `vector` by `factor`, lane by lane.
    pub fn scale(self, vector: &mut [Pack<V, W>], factor: &Pack<V, W>) {
        kernel!(V, {
            let (modulus, factor) = (self.modulus(), *factor);
            for x in vector {
                *x = modulus.reduce(Wide::product(*x, factor));
            }
        });
    }

    /// `x ← a·x + b·y`, for scalars `a` and `b`.
    pub fn mix(self, a: &Pack<V, W>, x: &mut [Pack<V, W>], b: &Pack<V, W>, y: &[Pack<V, W>]) {
        kernel!(V, {
            let (modulus, a, b) = (self.modulus(), *a, *b);
            for (x, &y) in x.iter_mut().zip(y) {
                *x = modulus.reduce(Wide::product(a, *x) ^ Wide::product(b, y));
            }
        });
    }

    /// The scalar `Σ_j x[j]·y[j]`, over the shorter of the two.
    pub fn dot(self, x: &[Pack<V, W>], y: &[Pack<V, W>]) -> Pack<V, W> {
        kernel!(V, {
            let mut sum = Wide::zeroed();
            for (&x, &y) in x.iter().zip(y) {
                sum = sum ^ Wide::product(x, y);
            }
            self.modulus().reduce(sum).sum()
        })
    }

    /// Raises each element to the power `q`.
    pub fn frobenius(self, vector: &mut [Pack<V, W>]) {
        kernel!(V, {
            let modulus = self.modulus();
            for _ in 0..self.spec.e() {
                for x in &mut *vector {
                    *x = modulus.reduce(Wide::square(*x));
                }
            }
        });
    }
}

impl<V: Lanes, const W: usize> Space<V, W> for Field<'_, V, W> {
    fn spec(&self) -> &FieldSpec {
        self.spec
    }

    fn times_w(&self, vectors: &mut [Pack<V, W>]) {
        kernel!(V, { self.scale(vectors, &Pack::splat(&self.spec.omega())) });
    }
}
