//! The library's keys, and the operations of fixed size.

use lgs::{
    Backend, KeyFile, KeyHeader, KeyKind, Params, SEED_BYTES, SHARED_SECRET_BYTES, SchemeId,
    hazmat::{
        SystemRng,
        ops::{self, PublicRef, SecretRef},
        split_scheme,
    },
    rand_core::TryRng,
};
use lgs_analysis::{
    Set,
    attack::{PublicCode, Role},
};
use pyo3::{prelude::*, types::PyBytes};
use zeroize::Zeroizing;

use crate::{
    buffer::Buffer,
    calls::{Result, refusal, unlimited},
};

type Bytes<'py> = Bound<'py, PyBytes>;
type Seed = [u8; SEED_BYTES];

/// The room in a key file beside its key, as the command allows it.
const COMMENT_BYTES: usize = 1 << 20;

/// A key of either kind. It is wiped when dropped.
#[pyclass(frozen, module = "lgs._lgs")]
pub struct Key(pub KeyFile);

/// The set, and the scheme that its name or the caller gives.
fn resolve(py: Python, set: &str, scheme: Option<&str>) -> Result<(Params, SchemeId)> {
    let params = unlimited(py, || set.parse::<Set>()?.library().copied())?;
    match (split_scheme(set.trim()).0, scheme.map(str::parse).transpose()?) {
        (Some(named), Some(given)) if named != given => {
            Err(refusal(format!("the set's name has the scheme {named}, and scheme is {given}")))
        }
        (named, given) => Ok((params, named.or(given).unwrap_or(SchemeId::Kem))),
    }
}

/// The given 32 bytes, or else the operating system's.
fn coins(name: &str, given: Option<&Buffer>) -> Result<Zeroizing<Seed>> {
    let mut coins = Zeroizing::new([0; SEED_BYTES]);
    match given {
        Some(given) => coins.copy_from_slice(given.sized(name, SEED_BYTES)?),
        None => SystemRng.try_fill_bytes(&mut *coins)?,
    }
    Ok(coins)
}

/// The public key, then the secret one.
#[pyfunction]
pub fn keypair(
    py: Python,
    set: &str,
    scheme: Option<&str>,
    seed: Option<Buffer>,
    checked: bool,
) -> Result<(Key, Key)> {
    let ((params, scheme), backend) = (resolve(py, set, scheme)?, Backend::active());
    let (mut secret, mut public) =
        (coins("seed", seed.as_ref())?, vec![0; params.public_key_bytes()]);
    py.detach(|| match (&seed, checked) {
        (Some(_), true) => ops::checked_public_key(backend, &params, scheme, &secret, &mut public),
        (None, _) if checked || params.name().is_none() => {
            let draw = &mut |seed: &mut Seed| SystemRng.try_fill_bytes(seed);
            ops::checked_keypair(backend, &params, scheme, draw, &mut secret, &mut public)
        }
        _ => ops::public_key(backend, &params, scheme, &secret, &mut public),
    })?;
    let key = |kind, bytes| KeyFile::new(KeyHeader { kind, scheme, params }, bytes).map(Key);
    Ok((key(KeyKind::Public, &public)?, key(KeyKind::Secret, &*secret)?))
}

/// The largest size of a key file that starts like this.
#[pyfunction]
pub fn key_file_limit(start: Buffer) -> Result<usize> {
    Ok(8 * KeyHeader::parse(&start)?.key_bytes() + COMMENT_BYTES)
}

impl Key {
    fn checked(file: KeyFile) -> Result<Self> {
        let key = Self(file);
        if key.0.header().kind == KeyKind::Public {
            key.public()?;
        }
        Ok(key)
    }

    pub fn params(&self) -> &Params {
        &self.0.header().params
    }

    pub fn scheme_id(&self) -> SchemeId {
        self.0.header().scheme
    }

    pub fn seed(&self) -> &Seed {
        self.0.key().try_into().expect("the package asks this only of a secret key")
    }

    fn public(&self) -> Result<PublicRef<'_>> {
        Ok(PublicRef::packed(Backend::active(), self.params(), self.0.key())?)
    }
}

#[pymethods]
impl Key {
    #[new]
    fn new(
        py: Python,
        is_secret: bool,
        data: Buffer,
        set: &str,
        scheme: Option<&str>,
    ) -> Result<Self> {
        let (params, scheme) = resolve(py, set, scheme)?;
        let kind = if is_secret { KeyKind::Secret } else { KeyKind::Public };
        let header = KeyHeader { kind, scheme, params };
        Self::checked(KeyFile::new(header, data.sized("the key", header.key_bytes())?)?)
    }

    #[staticmethod]
    fn parse(py: Python, text: Buffer) -> Result<Self> {
        Self::checked(py.detach(|| KeyFile::parse(&text))?)
    }

    /// Whether it is secret, its set and its scheme.
    fn header(&self) -> (bool, String, &str) {
        (
            self.0.header().kind == KeyKind::Secret,
            self.params().to_string(),
            self.scheme_id().name(),
        )
    }

    fn data(&self) -> &[u8] {
        self.0.key()
    }

    fn text<'py>(&self, py: Python<'py>) -> Result<Bytes<'py>> {
        Ok(PyBytes::new(py, &self.0.to_text()?))
    }

    fn matrix(&self, py: Python, is_generator: bool) -> Result<Vec<Vec<u8>>> {
        let role = if is_generator { Role::Generator } else { Role::ParityCheck };
        unlimited(py, || {
            Ok(PublicCode::from_key(self.params(), self.0.key())?.matrix(role).to_rows())
        })
    }

    fn public_key(&self, py: Python) -> Result<Self> {
        let (header, mut public) = (*self.0.header(), vec![0; self.params().public_key_bytes()]);
        let backend = Backend::active();
        py.detach(|| {
            ops::public_key(backend, &header.params, header.scheme, self.seed(), &mut public)
        })?;
        Ok(Self(KeyFile::new(KeyHeader { kind: KeyKind::Public, ..header }, &public)?))
    }

    fn encapsulate<'py>(
        &self,
        py: Python<'py>,
        given: Option<Buffer>,
    ) -> Result<(Vec<u8>, Bytes<'py>)> {
        let (key, coins) = (self.public()?, coins("coins", given.as_ref())?);
        let mut ciphertext = vec![0; self.params().syndrome_bytes()];
        let mut shared = Zeroizing::new([0; SHARED_SECRET_BYTES]);
        py.detach(|| ops::encapsulate(key, &coins, &mut ciphertext, &mut *shared))?;
        Ok((ciphertext, PyBytes::new(py, &*shared)))
    }

    fn random_message<'py>(&self, py: Python<'py>) -> Result<Bytes<'py>> {
        let mut message = Zeroizing::new(vec![0; self.params().message_bytes()]);
        SystemRng.try_fill_bytes(&mut message)?;
        lgs_kat::clear_message_padding(self.params(), &mut message);
        Ok(PyBytes::new(py, &message))
    }

    /// Encrypts with either textbook scheme.
    fn encrypt(&self, py: Python, message: Buffer, given: Option<Buffer>) -> Result<Vec<u8>> {
        let (key, params, scheme) = (self.public()?, self.params(), self.scheme_id());
        let message = message.sized("the message", params.plaintext_bytes(scheme))?;
        let mut ciphertext = vec![0; params.ciphertext_bytes(scheme)];
        if scheme == SchemeId::McEliece {
            let coins = coins("coins", given.as_ref())?;
            py.detach(|| ops::mceliece_encrypt(key, message, &coins, &mut ciphertext))?;
        } else {
            py.detach(|| ops::niederreiter_encrypt(key, message, &mut ciphertext))?;
        }
        Ok(ciphertext)
    }

    /// What a ciphertext of any scheme carries.
    fn decrypt<'py>(&self, py: Python<'py>, ciphertext: Buffer) -> Result<Bytes<'py>> {
        let (params, scheme) = (self.params(), self.scheme_id());
        let ciphertext = ciphertext.sized("the ciphertext", params.ciphertext_bytes(scheme))?;
        let decrypt = match scheme {
            SchemeId::Kem => ops::decapsulate,
            SchemeId::McEliece => ops::mceliece_decrypt,
            SchemeId::Niederreiter => ops::niederreiter_decrypt,
        };
        let key = SecretRef::seed(Backend::active(), params, scheme, self.seed());
        let mut plaintext = Zeroizing::new(vec![0; params.plaintext_bytes(scheme)]);
        py.detach(|| decrypt(key, ciphertext, &mut plaintext))?;
        Ok(PyBytes::new(py, &plaintext))
    }
}
