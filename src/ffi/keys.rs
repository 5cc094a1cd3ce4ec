//! A key argument in either of its forms: bytes with their set, or a prepared handle.

use super::{
    buffers::{Input, Source},
    status::{Failure, LGS_ERR_SCHEME, Result, required},
};
use crate::{
    Backend, Params, SEED_BYTES,
    ops::{PreparedPublic, PreparedSecret, PublicRef, SchemeId, SecretRef},
};

/// A public key, checked and laid out for many uses. Any number of threads may share it.
pub struct PublicHandle {
    pub(super) scheme: SchemeId,
    pub(super) key: PreparedPublic,
}

/// A secret key, expanded for many uses. Any number of threads may share it.
pub struct SecretHandle {
    pub(super) scheme: SchemeId,
    pub(super) key: PreparedSecret,
}

/// A public key whose pointers and length have passed their checks.
pub(super) enum PublicArg<'a> {
    Bytes(&'a Params, Source),
    Prepared(&'a PublicHandle),
}

/// A secret key whose pointers and length have passed their checks.
pub(super) enum SecretArg<'a> {
    Bytes(&'a Params, Source),
    Prepared(&'a SecretHandle),
}

fn same_scheme(held: SchemeId, wanted: SchemeId) -> Result<()> {
    if held == wanted { Ok(()) } else { Err(Failure(LGS_ERR_SCHEME)) }
}

impl<'a> PublicArg<'a> {
    pub fn bytes(params: &'a Params, pk: Input) -> Result<Self> {
        Ok(Self::Bytes(params, pk.sized(params.public_key_bytes())?))
    }

    pub fn prepared(handle: Option<&'a PublicHandle>) -> Result<Self> {
        required(handle).map(Self::Prepared)
    }

    pub fn params(&self) -> &'a Params {
        match self {
            Self::Bytes(params, _) => params,
            Self::Prepared(handle) => handle.key.params(),
        }
    }

    pub fn open(&self, scheme: SchemeId) -> Result<PublicRef<'_>> {
        match self {
            Self::Bytes(params, pk) => {
                Ok(PublicRef::packed(Backend::active(), params, pk.bytes())?)
            }
            Self::Prepared(handle) => {
                same_scheme(handle.scheme, scheme).map(|()| handle.key.view())
            }
        }
    }
}

impl<'a> SecretArg<'a> {
    pub fn bytes(params: &'a Params, sk: Input) -> Result<Self> {
        Ok(Self::Bytes(params, sk.sized(SEED_BYTES)?))
    }

    pub fn prepared(handle: Option<&'a SecretHandle>) -> Result<Self> {
        required(handle).map(Self::Prepared)
    }

    pub fn params(&self) -> &'a Params {
        match self {
            Self::Bytes(params, _) => params,
            Self::Prepared(handle) => handle.key.params(),
        }
    }

    pub fn open(&self, scheme: SchemeId) -> Result<SecretRef<'_>> {
        match self {
            Self::Bytes(params, sk) => {
                Ok(SecretRef::seed(Backend::active(), params, scheme, sk.array()))
            }
            Self::Prepared(handle) => {
                same_scheme(handle.scheme, scheme).map(|()| handle.key.view())
            }
        }
    }
}
