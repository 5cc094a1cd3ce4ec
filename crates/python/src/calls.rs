//! How a call waits, and how it fails.

use std::{fmt::Display, io, time::Instant};

use lgs_analysis::{Job, supervise, tables::Table};
use pyo3::{
    create_exception,
    exceptions::{PyMemoryError, PyOSError, PyValueError},
    prelude::*,
};

create_exception!(lgs, Error, PyValueError, "A refused input or use. The message names the cause.");

/// An exception on its way out.
pub struct Failure(PyErr);

pub type Result<T> = std::result::Result<T, Failure>;

pub fn refusal(cause: impl Display) -> Failure {
    Failure(Error::new_err(cause.to_string()))
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<lgs::Error> for Failure {
    fn from(error: lgs::Error) -> Self {
        match error {
            lgs::Error::OutOfMemory => Self(PyMemoryError::new_err(())),
            lgs::Error::Random => Self(PyOSError::new_err(error.to_string())),
            _ => refusal(error),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        error.downcast::<lgs::Error>().map_or_else(|error| Self(error.into()), Self::from)
    }
}

impl From<lgs_analysis::Error> for Failure {
    fn from(error: lgs_analysis::Error) -> Self {
        use lgs_analysis::Error::*;
        match error {
            Library(error) => error.into(),
            NoThread(_) => Self(PyOSError::new_err(error.to_string())),
            TooLarge { work, .. } if work.fits_in_memory() => {
                refusal(format!("{error} (max_seconds)"))
            }
            _ => refusal(error),
        }
    }
}

/// Runs a study on all cores, without the interpreter's lock, until a signal or its limit stops it.
pub fn study<T: Send>(
    py: Python,
    max_seconds: f64,
    work: impl FnOnce(&Job) -> lgs_analysis::Result<T> + Send,
) -> Result<T> {
    let (job, start) = (&Job { max_seconds, ..Job::default() }, Instant::now());
    let watch = || {
        if job.is_overrun(start.elapsed()) {
            return Err(refusal(format!("stopped after {max_seconds} s (max_seconds)")));
        }
        Ok(Python::attach(|py| py.check_signals())?)
    };
    py.detach(|| supervise(|| work(job), watch))
}

/// The same with no limit, for work on what is already there.
pub fn unlimited<T: Send>(
    py: Python,
    work: impl FnOnce() -> lgs_analysis::Result<T> + Send,
) -> Result<T> {
    study(py, f64::INFINITY, |_| work())
}

/// A table as JSON: a list of rows, of which the first names the columns.
pub fn json<const N: usize>(table: &Table<N>) -> String {
    let rows = table.rows.iter().map(|row| serde_json::Value::from(&row[..]));
    serde_json::Value::from_iter([table.columns[..].into()].into_iter().chain(rows)).to_string()
}
