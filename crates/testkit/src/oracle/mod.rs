//! Works out the slow way what `lgs` must answer, and holds every back end to it.
//!
//! Ranks, syndromes and hashes are computed here, and share no code with the library. Its key
//! expansion and error sampling are taken on trust: the known answers cover those.
//! The `check_` methods panic on a wrong answer.

mod code;
mod key;
mod stream;
mod symbols;
mod word;

pub use code::PublicCode;
pub use key::Key;
pub use stream::{Stream, skips_no_draw};
pub use symbols::{clear_padding, has_padding, pack, symbol_bits, unpack};
pub use word::Word;
