//! One of our own public keys, and a ciphertext as `decaps` or `decrypt` reads it.

use lgs::{Kem, KeyKind, SchemeId};
use lgs_analysis::{
    Error, Job,
    study::audit::{Audited, GivenKey},
};
use zeroize::Zeroizing;

use crate::{
    failure::{Failure, Result, Status},
    files::{Input, Key},
    scheme::Item,
    sets::SetName,
    terminal,
};

pub struct KeyInput {
    key: Key,
    /// The ciphertext, and what messages call its file.
    ciphertext: Option<(Zeroizing<Vec<u8>>, String)>,
}

impl KeyInput {
    pub fn read(
        key: Input,
        ciphertext: Option<Input>,
        scheme: Option<SchemeId>,
        set: Option<SetName>,
        prefer_hex: bool,
    ) -> Result<Self> {
        let schemes = if scheme.is_some() { scheme.as_slice() } else { &SchemeId::ALL };
        let key = Key::read(key, KeyKind::Public, schemes, set, prefer_hex)?;
        // Random bytes make a good control, and seldom have zero padding.
        if key.public::<Kem>().is_err() {
            terminal::warn("the padding bits are not zero, as a key's are; they are ignored");
        }
        let read = |input: Input| {
            let name = input.name.clone();
            Result::Ok((
                input.read_item(Item::Ciphertext(key.scheme), &key.params, prefer_hex)?,
                name,
            ))
        };
        Ok(Self { ciphertext: ciphertext.map(read).transpose()?, key })
    }

    pub fn audit(&self, seed: u64, job: &Job) -> Result<Audited> {
        let Key { params, scheme, bytes: key, .. } = &self.key;
        let ciphertext = self.ciphertext.as_ref().map(|(bytes, _)| &bytes[..]);
        let audited = GivenKey { params, scheme: *scheme, key, ciphertext }.audit(seed, job);
        audited.map_err(|error| match (error, &self.ciphertext) {
            (Error::Library(lgs::Error::Padding), Some((_, name))) => {
                let message = "its padding bits are set, so this is not a valid ciphertext";
                Failure::new(Status::Mismatch, message).about(name)
            }
            (error, _) => error.into(),
        })
    }
}
