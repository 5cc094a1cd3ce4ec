//! Checking a response file against the library.

use std::io::BufRead;

use lgs::Params;

use crate::{
    algorithm::{Algorithm, Scheme},
    drbg::{SEED_BYTES, Seed, seeds},
    error::{Defect, Difference, VerifyError},
    parse::{Parser, Record},
    record::{Field, Values},
};

/// How far NIST's sequence of seeds is followed, to explain a mismatch.
const SEEDS_SEARCHED: u64 = 1 << 16;

/// What a correct file held.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    /// Its algorithms, each once. There are several only if files were joined.
    pub algorithms: Vec<Algorithm>,
    /// The number of its records, at least one.
    pub records: u64,
}

/// Computes each record again from its `seed`, and stops at the first that differs.
///
/// The set is `set` if that is given, else the one that the header names, else the named set with
/// the record's sizes. Only one record is in memory at a time, and no input causes a panic.
pub fn verify(reader: impl BufRead, set: Option<&Params>) -> Result<Verified, VerifyError> {
    let mut parser = Parser::new(reader, set)?;
    let mut verified = Verified { algorithms: Vec::new(), records: 0 };
    while let Some(record) = parser.next_record()? {
        let algorithm = identify(&record, set).map_err(|defect| record.malformed(defect))?;
        check(&record, algorithm)?;
        verified.records += 1;
        if !verified.algorithms.contains(&algorithm) {
            verified.algorithms.push(algorithm);
        }
    }
    if verified.records == 0 { Err(VerifyError::NoRecords) } else { Ok(verified) }
}

/// The algorithm of a record that has exactly its scheme's fields.
fn identify(record: &Record, set: Option<&Params>) -> Result<Algorithm, Defect> {
    let Record { header, values, .. } = record;
    let by_fields = if values.has(Field::Msg) { Scheme::McEliece } else { Scheme::Kem };
    let scheme = header.map_or(by_fields, |header| header.scheme);
    for field in Field::ALL {
        match (scheme.fields().contains(&field), values.has(field)) {
            (true, false) => return Err(Defect::Missing(field)),
            (false, true) => return Err(Defect::Foreign(field)),
            _ => {}
        }
    }
    let params = set.copied().or(header.map(|header| header.params));
    let params = params.or_else(|| set_by_sizes(scheme, values)).ok_or(Defect::UnknownSet)?;
    Ok(Algorithm { scheme, params })
}

/// No two named sets have public keys of one size. Should that field be the damaged one, the
/// set is still known by giving the record's ciphertext.
fn set_by_sizes(scheme: Scheme, values: &Values) -> Option<Params> {
    let sets = || Params::all().iter().copied();
    sets().find(|set| set.public_key_bytes() == values[Field::Pk].len()).or_else(|| {
        let (seed, ciphertext) = (values[Field::Seed].try_into().ok()?, &values[Field::Ct]);
        sets().filter(|set| scheme.ciphertext_bytes(set) == ciphertext.len()).find(|&params| {
            let answer = Algorithm { scheme, params }.answer(seed);
            answer.is_ok_and(|answer| answer[Field::Ct] == *ciphertext)
        })
    })
}

fn check(record: &Record, algorithm: Algorithm) -> Result<(), VerifyError> {
    let Record { count, ref values, .. } = *record;
    let mismatch = |(field, difference)| {
        let line = record.line_of(field);
        VerifyError::Mismatch { algorithm, count, field, line, difference }
    };
    let seed: Seed = values[Field::Seed].try_into().map_err(|_| {
        let found = values[Field::Seed].len();
        mismatch((Field::Seed, Difference::Length { found, expected: SEED_BYTES }))
    })?;
    let Some(first) = first_difference(values, &algorithm.answer(&seed)?) else {
        return Ok(());
    };
    // A damaged seed makes every other field differ. It is to blame if NIST's seed gives this key.
    if let Some(usual) = (count < SEEDS_SEARCHED).then(|| seeds().nth(count as usize)).flatten() {
        let expected = algorithm.answer(&usual)?;
        if expected[Field::Sk] == values[Field::Sk] {
            return Err(mismatch(first_difference(values, &expected).unwrap_or(first)));
        }
    }
    Err(mismatch(first))
}

fn first_difference(found: &Values, expected: &Values) -> Option<(Field, Difference)> {
    let field = Field::ALL.into_iter().find(|&field| found[field] != expected[field])?;
    let (found, expected) = (&found[field], &expected[field]);
    let difference = if found.len() == expected.len() {
        let offset = found.iter().zip(expected).position(|(a, b)| a != b)?;
        Difference::Byte { offset, found: found[offset], expected: expected[offset] }
    } else {
        Difference::Length { found: found.len(), expected: expected.len() }
    };
    Some((field, difference))
}
