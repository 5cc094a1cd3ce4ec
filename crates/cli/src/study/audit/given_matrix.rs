//! Anyone's key, as a matrix, and a ciphertext as a row.

use lgs_analysis::{
    Error, Job, Set,
    algebra::Matrix,
    attack::Role,
    study::audit::{Audited, GivenMatrix, Notation, Reading},
};

use crate::{
    failure::{Failure, Result},
    files::{Bounds, Input},
};

pub struct MatrixInput {
    given: GivenMatrix,
    /// What messages call the file.
    name: String,
    /// The line on which each row starts.
    lines: Vec<usize>,
}

impl MatrixInput {
    pub fn read(set: Set, role: Role, input: Input, ciphertext: Option<Input>) -> Result<Self> {
        let (q, rows, columns) = (set.q(), GivenMatrix::most_rows(&set), set.m().pow(2));
        let (mut matrix, mut lines) = (None, Vec::new());
        let fits = &|width| GivenMatrix::check_width(&set, width).is_ok();
        let bounds = Bounds { q, rows, columns, entries: rows * columns, fits };
        let notation = input.read_rows(bounds, |row, line| {
            GivenMatrix::check_width(&set, row.len())?;
            let matrix = matrix.get_or_insert_with(|| Matrix::zero(q, 0, row.len()));
            matrix.append(&Matrix::row_vector(q, row));
            lines.push(line);
            Ok(())
        })?;
        let matrix = matrix.expect("a file with no row is refused");
        let mut given = GivenMatrix { set, role, matrix, notation, ciphertext: None };
        given.ciphertext = ciphertext.map(|input| read_ciphertext(&input, &given)).transpose()?;
        Ok(Self { given, name: input.name, lines })
    }

    pub fn audit(&self, seed: u64, job: &Job) -> Result<Audited> {
        let Self { given, name, lines } = self;
        let other = if given.role == Role::Generator { "--parity-check" } else { "--generator" };
        let place = |row: usize| format!("on line {}", lines[row]);
        given.audit(&Reading::all(given.matrix.field()), seed, job).map_err(|error| match error {
            Error::WrongRank => Failure::misuse(given.explain_rank(place, other)).about(name),
            error => error.into(),
        })
    }
}

/// Reads one row, or one column, which is how `numpy.savetxt` writes a vector.
fn read_ciphertext(input: &Input, given: &GivenMatrix) -> Result<(Vec<u8>, Notation)> {
    let (matrix, (length, expected)) = (&given.matrix, given.ciphertext_length());
    // With room for the other kind of ciphertext, a mix-up is told by its length.
    let most = matrix.rows() + matrix.columns();
    let (mut symbols, mut last_line) = (Vec::new(), 0);
    let fits = &|width| width == 1 || width == length;
    let bounds = Bounds { q: matrix.q(), rows: most, columns: most, entries: most, fits };
    let notation = input.read_rows(bounds, |row, line| {
        if row.len() > 1 && !symbols.is_empty() {
            return Err(format!("a second row; a ciphertext is one row of {length} entries"));
        }
        symbols.extend(row);
        last_line = line;
        Ok(())
    })?;
    if symbols.len() != length {
        let found = symbols.len();
        let hint = if found == length + 1 { "; is the first a header?" } else { "" };
        let message = format!("line {last_line}: {found} entries, not {length}: {expected}{hint}");
        return Err(Failure::misuse(message).about(&input.name));
    }
    Ok((symbols, notation))
}
