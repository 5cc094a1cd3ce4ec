//! A key to experiment with.

use lgs_analysis::{
    Job, Set,
    algebra::{Element, Matrix, Numbering},
    codes::Side,
    schemes::SecretKey,
    seeded,
    study::{self, audit::Reading},
};
use pyo3::prelude::*;

use crate::{
    calls::{self, Result, unlimited},
    key::Key,
};

#[pyclass(frozen, module = "lgs._lgs")]
pub struct StudyKey(study::StudyKey);

#[pymethods]
impl StudyKey {
    #[new]
    fn new(py: Python, set: &str, seed: u64, max_seconds: f64) -> Result<Self> {
        let generate = |job: &Job| study::StudyKey::generate(set.parse::<Set>()?, seed, job);
        calls::study(py, max_seconds, generate).map(Self)
    }

    #[staticmethod]
    fn of(py: Python, key: &Key) -> Result<Self> {
        let expand = || study::StudyKey::from_library(key.params(), key.scheme_id(), key.seed());
        unlimited(py, expand).map(Self)
    }

    /// The modulus's coefficients, then in decimal `[ω]`, `B`, `g` and `λ`.
    fn elements(&self, py: Python) -> Result<(Vec<u8>, [Vec<String>; 4])> {
        let SecretKey { basis, parent } = self.0.secret();
        unlimited(py, || {
            let numbering = Numbering::new(basis.field());
            let list =
                |all: &[Element]| all.iter().map(|&it| numbering.integer(it).to_string()).collect();
            let lists =
                [&[basis.field().omega()], basis.elements(), parent.support(), parent.lambda()];
            Ok((numbering.modulus(), lists.map(list)))
        })
    }

    /// Conway's for `F_q`, as an integer.
    fn polynomial(&self) -> usize {
        Reading::usual(self.0.generator().field()).polynomial()
    }

    fn generator(&self, py: Python) -> Result<Vec<Vec<u8>>> {
        unlimited(py, || Ok(self.0.generator().to_rows()))
    }

    fn parity_check(&self, py: Python) -> Result<Vec<Vec<u8>>> {
        unlimited(py, || Ok(self.0.parity_check().to_rows()))
    }

    fn parent_generator(&self, py: Python) -> Result<Vec<Vec<u8>>> {
        let SecretKey { basis, parent } = self.0.secret();
        unlimited(py, || Ok(parent.code().expanded_generator(basis).to_rows()))
    }

    fn stabilizer(&self, py: Python, is_left: bool) -> Result<Vec<Vec<Vec<u8>>>> {
        let (code, side) = (self.0.target().code(), if is_left { Side::Left } else { Side::Right });
        unlimited(py, || Ok(code.stabilizer(side).iter().map(Matrix::to_rows).collect()))
    }

    fn random_error(&self, rank: usize, seed: u64) -> Vec<u8> {
        self.0.random_error(rank, &mut seeded(seed))
    }

    fn encode(&self, py: Python, message: &[u8], error: &[u8]) -> Result<Vec<u8>> {
        unlimited(py, || Ok(self.0.encode(message, error)))
    }

    fn decode(&self, py: Python, word: &[u8]) -> Result<(Vec<u8>, Vec<u8>)> {
        unlimited(py, || Ok(self.0.decode(word).ok_or(lgs::Error::Decryption)?))
    }

    fn syndrome(&self, py: Python, word: &[u8]) -> Result<Vec<u8>> {
        unlimited(py, || Ok(self.0.syndrome(word)))
    }

    fn decode_syndrome(&self, py: Python, syndrome: &[u8]) -> Result<Vec<u8>> {
        unlimited(py, || Ok(self.0.decode_syndrome(syndrome).ok_or(lgs::Error::Decryption)?))
    }
}
