# shellcheck shell=bash
# The README's test command.
source .ci/lib.sh
# Where there is a Clang, the headers are tested with it too.
need_packages clang

cargo test --workspace
