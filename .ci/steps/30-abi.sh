# shellcheck shell=bash
# No C symbol or declaration, Rust item or known-answer digest of a release is removed or changed.
cargo xtask abi

# The planted breaks of a Rust library, which need the same version of Rust as the check itself.
cargo test --quiet --package xtask --features rust-abi --bin rust-abi
