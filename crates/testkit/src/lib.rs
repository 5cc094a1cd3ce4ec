//! Support shared by this repository's tests, its fuzz targets and `cargo xtask`.

#[cfg(feature = "model")]
pub mod model;
#[cfg(feature = "oracle")]
pub mod oracle;
pub mod svg;
#[cfg(feature = "tools")]
mod tools;

#[cfg(feature = "tools")]
pub use tools::*;
