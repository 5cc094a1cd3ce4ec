//! The audit.

use lgs_analysis::{
    Error, Set,
    algebra::Matrix,
    attack::Role,
    study::audit::{Audited, GivenKey, GivenMatrix, Notation, Plaintext, Reading},
    tables,
};
use pyo3::prelude::*;

use crate::{
    buffer::Buffer,
    calls::{Result, json, refusal, study},
    key::Key,
};

#[derive(IntoPyObject)]
pub struct Found {
    summary: String,
    tests: String,
    plaintext: Option<Vec<u8>>,
    certificate: Option<String>,
    untried: Option<String>,
}

fn found(audited: Audited) -> lgs_analysis::Result<Found> {
    Ok(Found {
        summary: json(&tables::audit(&audited)),
        tests: json(&tables::audit_tests(&audited.findings)),
        certificate: audited.certificate()?,
        untried: audited.untried.map(|reading| reading.to_string()),
        plaintext: audited.plaintext.map(|(Plaintext::Bytes(it) | Plaintext::Row(it))| it),
    })
}

#[pyfunction]
pub fn audit_drawn(
    py: Python,
    set: &str,
    is_control: bool,
    seed: u64,
    max_seconds: f64,
) -> Result<Found> {
    study(py, max_seconds, |job| found(Audited::drawn(set.parse()?, is_control, seed, job)?))
}

#[pyfunction]
pub fn audit_key(
    py: Python,
    key: &Key,
    ciphertext: Option<Buffer>,
    seed: u64,
    max_seconds: f64,
) -> Result<Found> {
    let (params, scheme) = (key.params(), key.scheme_id());
    let sized =
        ciphertext.as_ref().map(|it| it.sized("the ciphertext", params.ciphertext_bytes(scheme)));
    let given = GivenKey { params, scheme, key: key.0.key(), ciphertext: sized.transpose()? };
    study(py, max_seconds, |job| found(given.audit(seed, job)?))
}

/// A matrix with its role, and the polynomial of `F_q` if that is known.
#[derive(FromPyObject)]
pub struct Given(bool, Vec<Vec<u8>>, Option<usize>);

#[pyfunction]
pub fn audit_matrix(
    py: Python,
    set: &str,
    given: Given,
    ciphertext: Option<Vec<u8>>,
    seed: u64,
    max_seconds: f64,
) -> Result<Found> {
    let Given(is_generator, rows, polynomial) = given;
    let (set, width) = (py.detach(|| set.parse::<Set>())?, rows[0].len());
    GivenMatrix::check_width(&set, width).map_err(|cause| refusal(format!("row 0: {cause}")))?;
    let (role, other) = match is_generator {
        true => (Role::Generator, "parity_check"),
        false => (Role::ParityCheck, "generator"),
    };
    let matrix = py.detach(|| Matrix::from_rows(set.q(), width, rows));
    let (notation, mut readings) = (Notation::Coefficients, Reading::all(matrix.field()));
    readings.retain(|reading| polynomial.is_none_or(|known| reading.polynomial() == known));
    let ciphertext = ciphertext.map(|row| (row, notation));
    let given = GivenMatrix { set, role, matrix, notation, ciphertext };

    let (length, reason) = given.ciphertext_length();
    if let Some((row, _)) = given.ciphertext.as_ref().filter(|(row, _)| row.len() != length) {
        return Err(refusal(format!(
            "the ciphertext has {} entries, not {length}: {reason}",
            row.len()
        )));
    }
    study(py, max_seconds, |job| match given.audit(&readings, seed, job) {
        Err(Error::WrongRank) => {
            Ok(Err(given.explain_rank(|row| format!("at index {row}"), other)))
        }
        audited => found(audited?).map(Ok),
    })?
    .map_err(refusal)
}
