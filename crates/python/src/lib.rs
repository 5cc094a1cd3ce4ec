//! `lgs._lgs`, on which the Python package is written. `lgs/_lgs.pyi` lists what it offers.
//!
//! The package checks the shapes of matrices and the ranges of numbers. Here a set is its text, and
//! a row of symbols is a byte string.

mod audit;
mod buffer;
mod calls;
mod key;
mod sealed;
mod studies;
mod study_key;

#[pyo3::pymodule]
mod _lgs {
    #[pymodule_export]
    use super::{
        audit::{audit_drawn, audit_key, audit_matrix},
        calls::Error,
        key::{Key, key_file_limit, keypair},
        sealed::{open_sealed, seal},
        studies::{
            describe, estimate, experiment, is_broken, named_sets, reach, search, verdict_bits,
        },
        study_key::StudyKey,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
