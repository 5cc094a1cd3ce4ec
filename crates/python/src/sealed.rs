//! Sealed messages, in stretches between which a signal can stop the call.

use std::io::{Read, Write};

use lgs::{Kem, PublicKey, SecretKey, hazmat::SystemRng};
use pyo3::{prelude::*, types::PyBytes};
use zeroize::Zeroize;

use crate::{
    buffer::Buffer,
    calls::{Failure, Result},
    key::Key,
};

const STRETCH_BYTES: usize = 16 << 20;

/// A new `bytes` that `fill` writes. If that fails, what it wrote is wiped.
fn filled<'py>(
    py: Python<'py>,
    length: usize,
    fill: impl FnOnce(&mut [u8]) -> Result<()>,
) -> Result<Bound<'py, PyBytes>> {
    Ok(PyBytes::new_with(py, length, |out| Ok(fill(out).inspect_err(|_| out.zeroize())?))?)
}

#[pyfunction]
pub fn seal<'py>(py: Python<'py>, key: &Key, message: Buffer) -> Result<Bound<'py, PyBytes>> {
    let public = PublicKey::<Kem>::from_bytes(key.params(), key.0.key())?;
    let length = key.params().sealed_bytes(message.len()).ok_or(lgs::Error::OutOfMemory)?;
    filled(py, length, |out| {
        let mut writer = public.seal_to(out, &mut SystemRng)?;
        for stretch in message.chunks(STRETCH_BYTES) {
            py.detach(|| writer.write_all(stretch))?;
            py.check_signals()?;
        }
        writer.finish().map(drop).map_err(Failure::from)
    })
}

#[pyfunction]
pub fn open_sealed<'py>(py: Python<'py>, key: &Key, sealed: Buffer) -> Result<Bound<'py, PyBytes>> {
    let secret = SecretKey::<Kem>::from_bytes(key.params(), key.seed())?;
    let mut reader = py.detach(|| secret.open_from(&sealed[..]))?;
    let length = key.params().opened_bytes(sealed.len()).ok_or(lgs::Error::CutShort)?;
    filled(py, length, |out| {
        for stretch in out.chunks_mut(STRETCH_BYTES) {
            py.detach(|| reader.read_exact(stretch))?;
            py.check_signals()?;
        }
        // An empty message has a chunk to verify too.
        reader.read_to_end(&mut Vec::new()).map(drop).map_err(Failure::from)
    })
}
