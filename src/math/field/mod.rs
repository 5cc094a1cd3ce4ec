//! The field `L = F_2[x]/(f)`, on whole vectors of elements.

mod inverse;
mod matrix;
mod product;

use core::marker::PhantomData;

use bytemuck::Zeroable;

use crate::{
    backend::{Lanes, kernel},
    base::params::FieldSpec,
    math::linalg::{Pack, Space},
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

    /// `vector[j] ← vector[j]·factors[j]`, over the shorter of the two.
    #[inline(always)]
    pub fn mul(self, vector: &mut [Pack<V, W>], factors: &[Pack<V, W>]) {
        let count = vector.len().min(factors.len());
        self.mul_strided(&mut vector[..count], factors, 1);
    }

    /// Multiplies every pack of `vector` by `factor`, lane by lane.
    #[inline(always)]
    pub fn scale(self, vector: &mut [Pack<V, W>], factor: &Pack<V, W>) {
        self.mul_strided(vector, core::slice::from_ref(factor), 0);
    }

    fn mul_strided(self, vector: &mut [Pack<V, W>], factors: &[Pack<V, W>], stride: usize) {
        kernel!(V, {
            let modulus = self.modulus();
            for (index, x) in vector.iter_mut().enumerate() {
                *x = modulus.reduce(modulus.product(*x, factors[index * stride]));
            }
        });
    }

    /// `x ← a·x + b·y`, for scalars `a` and `b`.
    pub fn mix(self, a: &Pack<V, W>, x: &mut [Pack<V, W>], b: &Pack<V, W>, y: &[Pack<V, W>]) {
        kernel!(V, {
            let (modulus, a, b) = (self.modulus(), *a, *b);
            for (x, &y) in x.iter_mut().zip(y) {
                *x = modulus.reduce(modulus.product(a, *x) ^ modulus.product(b, y));
            }
        });
    }

    /// The scalar `Σ_j x[j]·y[j]`, over the shorter of the two.
    pub fn dot(self, x: &[Pack<V, W>], y: &[Pack<V, W>]) -> Pack<V, W> {
        kernel!(V, {
            let (modulus, mut sum) = (self.modulus(), Wide::zeroed());
            for (&x, &y) in x.iter().zip(y) {
                sum = sum ^ modulus.product(x, y);
            }
            modulus.reduce(sum).sum()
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
