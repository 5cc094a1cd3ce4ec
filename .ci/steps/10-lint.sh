# shellcheck shell=bash
source .ci/lib.sh
need_packages shellcheck

cargo fmt --all --check
cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck --external-sources
