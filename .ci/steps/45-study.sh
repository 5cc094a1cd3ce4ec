# shellcheck shell=bash
# The longer commands of docs/security.md and docs/paper.md. The chart fails if any set keeps its key.
source .ci/lib.sh
build_programs

target/debug/examples/chart >target/security.svg
target/debug/lgs experiment
target/debug/lgs reach --max-degree 3
