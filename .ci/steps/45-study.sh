# shellcheck shell=bash
# The longer commands of docs/security.md and docs/paper.md. The chart fails if any set keeps its key.
cargo run --quiet --locked --package lgs-analysis --example chart > target/security.svg
cargo run --quiet --locked --package lgs-cli -- experiment
cargo run --quiet --locked --package lgs-cli -- reach --max-degree 3
