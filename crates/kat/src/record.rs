//! One record of a response file.

use std::{fmt, ops::Index};

/// The name of a byte string in a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// The generator's seed, from which all the others follow.
    Seed,
    /// The public key.
    Pk,
    /// The secret key.
    Sk,
    /// McEliece's message.
    Msg,
    /// The ciphertext.
    Ct,
    /// The KEM's shared secret.
    Ss,
}

impl Field {
    pub(crate) const ALL: [Self; 6] =
        [Self::Seed, Self::Pk, Self::Sk, Self::Msg, Self::Ct, Self::Ss];

    /// The name as files have it.
    pub fn name(self) -> &'static str {
        ["seed", "pk", "sk", "msg", "ct", "ss"][self as usize]
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The byte strings of a record. One that is absent reads as empty.
#[derive(Default)]
pub(crate) struct Values([Vec<u8>; Field::ALL.len()]);

impl Values {
    pub fn has(&self, field: Field) -> bool {
        !self[field].is_empty()
    }

    pub fn set(&mut self, field: Field, bytes: impl Into<Vec<u8>>) {
        self.0[field as usize] = bytes.into();
    }
}

impl Index<Field> for Values {
    type Output = [u8];

    fn index(&self, field: Field) -> &[u8] {
        &self.0[field as usize]
    }
}
