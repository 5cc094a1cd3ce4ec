# shellcheck shell=bash
# Every dependency has a licence that deny.toml allows.
source .ci/lib.sh
need_conda cargo-deny=0.19.0

cargo-deny --workspace --locked check --hide-inclusion-graph licenses sources

# A planted crate under the GPL is refused.
leave_checkout
cargo init --quiet --vcs none --lib --name planted
sed -i '/^\[package\]/a license = "GPL-3.0-only"' Cargo.toml
! cargo-deny check --config "$ROOT/deny.toml" licenses &>report.txt || fail "the GPL was accepted"
expect 'license is not explicitly allowed' cat report.txt
