//! Writing request and response files.

use std::io::{self, Write};

use crate::{
    algorithm::{Algorithm, Scheme},
    drbg::seeds,
    record::{Field, Values},
};

/// The number of records in a full file.
pub const FULL_COUNT: u64 = 100;

/// Writes a request file: `records` seeds, each with its other fields left empty.
pub fn write_request(mut out: impl Write, scheme: Scheme, records: u64) -> io::Result<()> {
    for (count, seed) in (0..records).zip(seeds()) {
        let mut values = Values::default();
        values.set(Field::Seed, seed);
        writeln!(out, "{}", record_text(scheme, count, &values))?;
    }
    out.flush()
}

/// Writes a response file of `records` records.
pub fn write_response(mut out: impl Write, algorithm: &Algorithm, records: u64) -> io::Result<()> {
    out.write_all(header(algorithm).as_bytes())?;
    for record in response_records(algorithm, records) {
        writeln!(out, "{}", record.map_err(io::Error::other)?)?;
    }
    out.flush()
}

pub(crate) fn header(algorithm: &Algorithm) -> String {
    format!("# {algorithm}\n\n")
}

/// Each record's text, without the empty line that follows it.
pub(crate) fn response_records(
    algorithm: &Algorithm,
    records: u64,
) -> impl Iterator<Item = Result<String, lgs::Error>> {
    (0..records)
        .zip(seeds())
        .map(|(count, seed)| Ok(record_text(algorithm.scheme, count, &algorithm.answer(&seed)?)))
}

fn record_text(scheme: Scheme, count: u64, values: &Values) -> String {
    let mut text = format!("count = {count}\n");
    for field in scheme.fields() {
        let equals = if values.has(field) { " = " } else { " =" };
        text.extend([field.name(), equals, &base16ct::upper::encode_string(&values[field]), "\n"]);
    }
    text
}
