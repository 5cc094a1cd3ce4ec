# shellcheck shell=bash
# No C symbol, declaration or known-answer digest of a release is removed or changed.
cargo xtask abi
