//! Byte strings on their way in.

use std::ops::Deref;

use pyo3::{
    prelude::*,
    pybacked::PyBackedBytes,
    types::{PyByteArray, PyBytes, PyMemoryView, PySlice},
};
use zeroize::Zeroizing;

use crate::calls::{Result, refusal};

/// The contents of any buffer. All but `bytes` are copied, since another thread could change them.
pub enum Buffer {
    Shared(PyBackedBytes),
    Copied(Zeroizing<Vec<u8>>),
}

impl FromPyObject<'_, '_> for Buffer {
    type Error = PyErr;

    fn extract(object: Borrowed<PyAny>) -> PyResult<Self> {
        if let Ok(bytes) = object.cast::<PyBytes>() {
            return Ok(Self::Shared(bytes.to_owned().into()));
        }
        // The stable ABI of Python 3.10 reads a buffer only through a copy, which is wiped here.
        let copy = PyByteArray::from(PyMemoryView::from(&object)?.as_any())?;
        let contents = copy.to_vec().into();
        let zeros = PyByteArray::new_with(object.py(), copy.len(), |_| Ok(()))?;
        copy.set_item(PySlice::full(object.py()), zeros)?;
        Ok(Self::Copied(contents))
    }
}

impl Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Shared(bytes) => bytes,
            Self::Copied(bytes) => bytes,
        }
    }
}

impl Buffer {
    /// The contents, if they have this size. `name` says what they are.
    pub fn sized(&self, name: &str, expected: usize) -> Result<&[u8]> {
        match self.len() {
            actual if actual == expected => Ok(self),
            actual => Err(refusal(format!("{name}: {}", lgs::Error::Length { expected, actual }))),
        }
    }
}
