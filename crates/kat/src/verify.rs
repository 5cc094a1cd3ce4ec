//! Checking a response file against the library.

use std::io::{BufRead, BufReader, Read};

use lgs::Params;

use crate::{
    algorithm::{Algorithm, Scheme},
    diagnosis::{Clues, Diagnosis},
    drbg::{SEED_BYTES, Seed, seeds},
    error::{Defect, Difference, VerifyError},
    parse::{Parser, Record},
    record::{Field, Values},
    text::{OtherFormat, SIGNATURE_BYTES, as_utf8},
};

/// How far NIST's sequence of seeds is followed, to explain a mismatch.
const SEEDS_SEARCHED: u64 = 1 << 16;

const BUFFER_BYTES: usize = 1 << 16;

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
    verify_as(reader, None, set).map_err(|diagnosis| diagnosis.error)
}

/// Like [`verify`], but it can also insist on a scheme, and it says more of why a file fails.
///
/// ```
/// let diagnosis = lgs_kat::verify_as(&b"count = 0\nmlen = 33\n"[..], None, None).unwrap_err();
/// assert_eq!(diagnosis.unknown_field(), Some("mlen"));
/// ```
pub fn verify_as(
    reader: impl Read,
    scheme: Option<Scheme>,
    set: Option<&Params>,
) -> Result<Verified, Diagnosis> {
    let unreadable = |error| Diagnosis::new(VerifyError::Io(error), Clues::default());
    let mut text = as_utf8(reader, vec![0; BUFFER_BYTES]).map_err(unreadable)?;
    let mut start = Vec::new();
    text.by_ref().take(SIGNATURE_BYTES as u64).read_to_end(&mut start).map_err(unreadable)?;
    let text = BufReader::with_capacity(BUFFER_BYTES, start.as_slice().chain(text));

    let mut parser = Parser::new(text, set);
    verify_records(&mut parser, scheme, set).map_err(|error| {
        if matches!(error, VerifyError::Io(_) | VerifyError::Library(_)) {
            return Diagnosis::new(error, Clues::default());
        }
        let record = parser.current.take().unwrap_or_else(|| parser.preamble());
        let is_foreign = is_foreign(&record, set, &error, parser.unknown_field.is_some());
        let clues = Clues {
            is_empty: start.len() < SIGNATURE_BYTES && start.trim_ascii().is_empty(),
            format: OtherFormat::of(&start),
            other_algorithm: record.title.filter(|_| is_foreign),
            unknown_field: parser.unknown_field,
        };
        Diagnosis::new(error, clues)
    })
}

/// After an error, the parser's current record is the one at fault.
fn verify_records(
    parser: &mut Parser<impl BufRead>,
    scheme: Option<Scheme>,
    set: Option<&Params>,
) -> Result<Verified, VerifyError> {
    let mut verified = Verified { algorithms: Vec::new(), records: 0 };
    while let Some(record) = parser.next_record()? {
        let algorithm = identify(&record, scheme, set)
            .map_err(|defect| record.malformed(defect))
            .and_then(|algorithm| check(&record, algorithm).map(|()| algorithm))
            .inspect_err(|_| parser.current = Some(record))?;
        verified.records += 1;
        if !verified.algorithms.contains(&algorithm) {
            verified.algorithms.push(algorithm);
        }
    }
    if verified.records == 0 { Err(VerifyError::NoRecords) } else { Ok(verified) }
}

/// Whether a record that fails is no damaged one of ours, so that a comment before it is its header.
fn is_foreign(
    record: &Record,
    set: Option<&Params>,
    error: &VerifyError,
    has_unknown_field: bool,
) -> bool {
    let Record { header, values, .. } = record;
    let mut sets = Params::all().iter().chain(set).chain(header.as_ref().map(|it| &it.params));
    if sets.any(|set| set.public_key_bytes() == values[Field::Pk].len()) {
        return false;
    }
    match *error {
        VerifyError::Mismatch { algorithm: Algorithm { scheme, params }, .. } => {
            values[Field::Ct].len() != scheme.ciphertext_bytes(&params)
        }
        VerifyError::Malformed { defect, .. } => match defect {
            Defect::UnknownSet | Defect::Foreign(_) => true,
            Defect::Missing(_) => values.has(Field::Sk),
            Defect::LongLine(_) => header.is_none(),
            Defect::UnknownLine => header.is_none() && has_unknown_field,
            // The others are what damage leaves in any algorithm's file.
            _ => false,
        },
        _ => false,
    }
}

/// The algorithm of a record that has exactly its scheme's fields.
fn identify(
    record: &Record,
    wanted: Option<Scheme>,
    set: Option<&Params>,
) -> Result<Algorithm, Defect> {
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
    if let Some(wanted) = wanted.filter(|&wanted| wanted != scheme) {
        return Err(Defect::NotOfScheme(wanted));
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
