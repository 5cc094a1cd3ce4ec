//! The codes: the secret basis, the parent code and its decoder, the subcode, and stabilizers.

pub(crate) mod basis;
pub(crate) mod gabidulin;
pub(crate) mod stabilizer;
pub(crate) mod subcode;
