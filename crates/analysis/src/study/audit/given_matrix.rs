//! Anyone's key, as a matrix of integers, and a ciphertext as a row of them.

use std::time::Instant;

use super::{
    Audited, Notation, Plaintext, Reading, Verdict,
    run::{Goal, audit_code},
};
use crate::{
    Error, Job, Result, Set,
    algebra::Matrix,
    attack::{PublicCode, PublicMatrix, Role},
    error::require,
};

/// A matrix to audit. Its entries are as they read under the Conway polynomial.
#[derive(Clone, Debug)]
pub struct GivenMatrix {
    /// The set.
    pub set: Set,
    /// How the matrix describes its code.
    pub role: Role,
    /// The matrix, whose width has passed [`Self::check_width`].
    pub matrix: Matrix,
    /// How it was spelt.
    pub notation: Notation,
    /// A ciphertext of [the right length](Self::ciphertext_length), and how it was spelt.
    pub ciphertext: Option<(Vec<u8>, Notation)>,
}

impl GivenMatrix {
    /// The most rows that a matrix may have: four times those of the largest with no redundant one.
    pub fn most_rows(set: &Set) -> usize {
        4 * set.m().pow(2)
    }

    /// A word has `m` rows, and as many columns as let the key correct an error.
    pub fn check_width(set: &Set, width: usize) -> std::result::Result<(), String> {
        let (m, lengths) = (set.m(), set.lengths());
        if width.is_multiple_of(m) && lengths.contains(&(width / m)) {
            return Ok(());
        }
        let needed = match lengths.into_inner() {
            (shortest, n) if shortest < n => format!("{m}*n, for n from {shortest} to {n}"),
            (_, n) => format!("{m}*{n}"),
        };
        let hint = match [set.r(), set.k_prime()].contains(&width) {
            true => "; is the matrix transposed, or only a block of its systematic form?",
            false => "",
        };
        Err(format!("this row has {width} entries, and one of {set} has {needed}{hint}"))
    }

    /// The entries of a ciphertext, and the reason in words.
    pub fn ciphertext_length(&self) -> (usize, &'static str) {
        match self.role {
            Role::Generator => {
                (self.matrix.columns(), "a word has one for each column of the matrix")
            }
            Role::ParityCheck => {
                (self.matrix.rows(), "a syndrome has one for each row of the matrix")
            }
        }
    }

    /// Integers do not say which polynomial defines `F_q`. Where the first of `readings` fails, this
    /// tries the others. [`Self::explain_rank`] has the cause of an [`Error::WrongRank`].
    pub fn audit(&self, readings: &[Reading], seed: u64, job: &Job) -> Result<Audited> {
        require(!readings.is_empty(), "the polynomial of F_q must be irreducible")?;
        job.admit(PublicCode::work(&self.set.with_length(self.n())?))?;
        let start = Instant::now();
        let first = self.examine(readings[0], true, seed, job);
        let first = first.unwrap_or(Err(Error::Invalid("powers need a primitive polynomial")));
        let verdict = |it: &Audited| it.findings.report.verdict();
        let has_no_structure = |it: &Audited| verdict(it) == Verdict::NoStructure;
        let is_beyond = |it: &Audited| verdict(it) == Verdict::BeyondLimit;
        let fits = |it: &Audited| {
            it.findings.error.is_some()
                || matches!(verdict(it), Verdict::KeyRecovered | Verdict::StructureFound)
        };
        let is_undecided = |it: &Audited| !has_no_structure(it) && self.ciphertext.is_none();
        if first.as_ref().is_ok_and(|it| fits(it) || is_undecided(it)) {
            return first;
        }
        // Redundant rows give the right rank under the right polynomial alone.
        let rank_tells = first.is_err() && self.matrix.rows() > self.ranks().0;
        let is_right = |it: &Audited| fits(it) || rank_tells && !has_no_structure(it);
        // There may be 77 others. So the structural tests sift them, and only then does decoding.
        let passes = [false, true].into_iter().take(1 + usize::from(self.ciphertext.is_some()));
        for (decodes, &reading) in itertools::iproduct!(passes, &readings[1..]) {
            let rest =
                || Job { max_seconds: job.max_seconds - start.elapsed().as_secs_f64(), ..*job };
            let mut outcome = self.examine(reading, decodes, seed, &rest());
            if !decodes && matches!(&outcome, Some(Ok(it)) if is_right(it)) {
                outcome = self.examine(reading, true, seed, &rest());
            }
            match outcome {
                Some(Ok(it)) if is_right(&it) => return Ok(it),
                Some(Ok(it)) if !is_beyond(&it) || first.as_ref().is_ok_and(is_beyond) => {}
                Some(Ok(_) | Err(Error::TooLarge { .. })) => {
                    return first.map(|it| Audited { untried: Some(reading), ..it });
                }
                _ => {}
            }
        }
        first
    }

    /// Nothing, if a notation has no meaning in this reading.
    fn examine(
        &self,
        reading: Reading,
        decodes: bool,
        seed: u64,
        job: &Job,
    ) -> Option<Result<Audited>> {
        let (given, symbols) = (&self.matrix, reading.symbols(self.notation)?);
        let entry = |i, j| symbols[usize::from(given.get(i, j))];
        let matrix = Matrix::from_fn(given.q(), given.rows(), given.columns(), entry);
        let mut ciphertext = None;
        if let Some((row, notation)) = &self.ciphertext {
            let symbols = reading.symbols(*notation)?;
            ciphertext = Some(Vec::from_iter(row.iter().map(|&it| symbols[usize::from(it)])));
        }
        Some(PublicMatrix::new(self.set, self.role, matrix).and_then(|public| {
            let received =
                ciphertext.as_ref().map(|it| public.received_word(it).ok_or(Error::Contradiction));
            let received = received.transpose()?;
            let goal = if decodes { Goal::Plaintext(received.as_deref()) } else { Goal::Structure };
            let findings = audit_code(public.target(), goal, seed, job)?;

            let known = ciphertext.as_ref().zip(findings.error.as_ref());
            let plaintext =
                known.and_then(|(ciphertext, error)| public.plaintext(ciphertext, error));
            let integers = |row: Vec<u8>| row.into_iter().map(|it| reading.integer(it)).collect();
            let subject = format!("the given {}, of length n = {}", self.role, self.n());
            Ok(Audited {
                plaintext: plaintext.map(integers).map(Plaintext::Row),
                other_reading: Some(reading).filter(|it| !it.is_usual()),
                ..Audited::new(self.set, subject, seed, findings)
            })
        }))
    }

    fn n(&self) -> usize {
        self.matrix.columns() / self.set.m()
    }

    /// The rank that the matrix needs, then that of the other role.
    fn ranks(&self) -> (usize, usize) {
        let (k_prime, r) = (self.set.k_prime(), self.matrix.columns() - self.set.k_prime());
        if self.role == Role::Generator { (k_prime, r) } else { (r, k_prime) }
    }

    /// Why the rank is wrong. `place` says where a row is, and `other` what gives the other role.
    pub fn explain_rank(&self, place: impl Fn(usize) -> String, other: &str) -> String {
        let ((needed, other_rank), rows) = (self.ranks(), self.matrix.rows());
        let independent_rows = self.matrix.transpose().reduce();
        let rank = independent_rows.len();
        let first_dependent = (0..rows).find(|&row| independent_rows.get(row) != Some(&row));
        let cause = match (independent_rows.get(needed), first_dependent) {
            _ if rank == other_rank => format!("that rank fits {other}"),
            (Some(&row), _) => format!("the row {} is the first too many", place(row)),
            (None, Some(row)) if rows >= needed => {
                format!("the row {} is the first that depends on earlier ones", place(row))
            }
            _ => format!("it ends {}, after {rows} rows", place(rows - 1)),
        };
        let (role, set, n) = (self.role, self.set, self.n());
        format!(
            "the matrix has rank {rank}, and a {role} of {set} with n = {n} has rank {needed}; {cause}"
        )
    }
}
