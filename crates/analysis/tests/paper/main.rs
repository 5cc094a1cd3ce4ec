//! The paper's results, each checked on seeded instances. `docs/paper.md` is the index.

mod algebra;
mod algorithms;
mod audit;
mod codes;
mod completion;
mod decoding;
mod distinguishers;
mod estimator;
mod fields;
mod foreign_keys;
mod index;
mod refinements;
mod stabilizers;
mod studies;
mod subcodes;
mod verdicts;
mod wedge;

use lgs::{Params, rand_core::Rng as _};
use lgs_analysis::{
    Job, Rng, Set,
    algebra::{Basis, Field, Matrix, Subspace},
    codes::Gabidulin,
    estimate::{Estimate, Omega},
    seeded,
};

/// The library's fields, then one of each other kind: small and large primes, and odd and even powers.
const FIELDS: [usize; 8] = [2, 4, 8, 16, 3, 251, 9, 256];

/// A random field, basis and size, with `1 ≤ k ≤ n ≤ m`.
struct Instance {
    field: Field,
    basis: Basis,
    q: usize,
    m: usize,
    n: usize,
    k: usize,
    rng: Rng,
}

impl Instance {
    /// A number from `low` to `high`, both included.
    fn pick(&mut self, low: usize, high: usize) -> usize {
        low + self.rng.next_u32() as usize % (high - low + 1)
    }

    fn gabidulin(&mut self) -> Gabidulin {
        let support = self.subspace(self.n).basis().to_vec();
        Gabidulin::new(self.field, support, self.k).unwrap()
    }

    fn lambda_gabidulin(&mut self) -> Gabidulin {
        let delta = self.pick(1, self.n.min(3));
        Gabidulin::random(self.field, self.n, self.k, delta, &mut self.rng).unwrap()
    }

    fn subspace(&mut self, dimension: usize) -> Subspace {
        Subspace::random(self.field, dimension, &mut self.rng)
    }

    /// A subspace of some dimension from `low` to `high`.
    fn some_subspace(&mut self, low: usize, high: usize) -> Subspace {
        let dimension = self.pick(low, high);
        self.subspace(dimension)
    }

    /// Makes the length `m`.
    fn lengthen(&mut self) {
        (self.n, self.k) = (self.m, self.pick(1, self.m));
    }
}

/// Checks a property on four instances of each `q` and each `m` up to `max_m`.
fn for_instances(max_m: usize, mut property: impl FnMut(&mut Instance)) {
    for (seed, (q, m, _)) in (0..).zip(itertools::iproduct!(FIELDS, 2..=max_m, 0..4)) {
        let (field, mut rng) = (Field::new(q, m).unwrap(), seeded(seed));
        let basis = Basis::random(field, &mut rng);
        let mut instance = Instance { field, basis, q, m, n: 0, k: 0, rng };
        instance.n = instance.pick(1, m);
        instance.k = instance.pick(1, instance.n);
        println!("seed {seed}: q = {q}, m = {m}");
        property(&mut instance);
    }
}

fn estimate(tuple: &str) -> Estimate {
    Estimate::new(&tuple.parse().unwrap(), Omega::PAPER, &Job::default()).unwrap()
}

/// The paper's sets.
fn claimed_sets() -> impl Iterator<Item = &'static Params> {
    Params::all().iter().filter(|params| params.claimed_bits().is_some())
}

fn set(text: &str) -> Params {
    text.parse().unwrap()
}

fn study_set(text: &str) -> Set {
    text.parse().unwrap()
}

/// Every `rows × columns` matrix, if there are at most 1,024.
fn all_matrices(q: usize, rows: usize, columns: usize) -> Option<impl Iterator<Item = Matrix>> {
    let count = q.checked_pow((rows * columns) as u32).filter(|&count| count <= 1024)?;
    let digit = move |index: usize, place| (index / q.pow(place as u32) % q) as u8;
    Some(
        (0..count)
            .map(move |x| Matrix::from_fn(q, rows, columns, |i, j| digit(x, i * columns + j))),
    )
}
