//! Links the C interface of `lgs` as `liblgs.so` and `liblgs.a`, or as a WebAssembly module.
//!
//! This is a crate of its own because one that builds C libraries cannot be a `no_std` dependency.

#![cfg_attr(not(feature = "std"), no_std)]

extern crate lgs as _;

#[cfg(all(feature = "std", target_arch = "wasm32", target_os = "unknown"))]
mod javascript;
#[cfg(not(feature = "std"))]
mod runtime;
