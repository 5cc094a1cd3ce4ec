# shellcheck shell=bash
# The committed headers are the generated ones, and layers import only downwards.
cargo xtask headers --check
cargo xtask layers
