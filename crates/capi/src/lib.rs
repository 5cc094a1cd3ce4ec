//! Links the C interface of `lgs` as `liblgs.so` and `liblgs.a`.
//!
//! This is a crate of its own because one that builds C libraries cannot be a `no_std` dependency.

extern crate lgs as _;
