//! The cause behind a file's first fault, where the file shows one.

use std::fmt;

use crate::{error::VerifyError, text::OtherFormat};

/// The longest name that a message quotes whole.
const LONGEST_NAME: usize = 64;

/// A [`VerifyError`], and what else the file shows. As text it names the likeliest cause.
#[derive(Debug)]
pub struct Diagnosis {
    /// The first fault.
    pub error: VerifyError,
    clues: Box<Clues>,
}

/// What a file shows beyond its first fault.
#[derive(Debug, Default)]
pub(crate) struct Clues {
    pub is_empty: bool,
    pub format: Option<OtherFormat>,
    pub other_algorithm: Option<String>,
    pub unknown_field: Option<String>,
}

impl Diagnosis {
    pub(crate) fn new(error: VerifyError, clues: Clues) -> Self {
        Self { error, clues: Box::new(clues) }
    }

    /// The algorithm that the file's header names, if the file is not for the one expected.
    pub fn other_algorithm(&self) -> Option<&str> {
        self.clues.other_algorithm.as_deref()
    }

    /// The name of a field that no LGS record has.
    pub fn unknown_field(&self) -> Option<&str> {
        self.clues.unknown_field.as_deref()
    }
}

/// `text`, if it is short enough to be a name.
pub(crate) fn as_name(text: &str) -> Option<String> {
    (1..=LONGEST_NAME).contains(&text.len()).then(|| text.to_owned())
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Clues { is_empty, format, other_algorithm, unknown_field } = &*self.clues;
        if *is_empty {
            return f.write_str("the file is empty, so there are no records");
        }
        if let Some(format) = format {
            return format.fmt(f);
        }
        if let Some(name) = other_algorithm {
            let name = name.escape_debug();
            write!(f, "by its header, the file is for another algorithm, `{name}`")?;
        }
        match (unknown_field, &self.error) {
            (Some(name), VerifyError::Malformed { line, .. }) => write!(
                f,
                "{}line {line}: unknown field `{}`; a record has count, seed, pk, sk, ct, and ss or msg",
                if other_algorithm.is_some() { "; " } else { "" },
                name.escape_debug(),
            ),
            _ if other_algorithm.is_some() => Ok(()),
            (_, error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Diagnosis {}
