# shellcheck shell=bash
# The quick forms of the checks in docs/evidence.md. `cargo test` has run those that need no tools.
source .ci/lib.sh
need_packages qemu-user valgrind

build_programs

check() {
    local name
    for name in "$@"; do
        target/debug/evidence "$name" --quick | sed "s/^/$name: /"
    done
}

check declassified timing

# Each lane has a build that keeps only one core busy.
check fuzz mutants &
other_lane=$!
check taint trace sanitizers processors
wait "$other_lane"
