# shellcheck shell=bash
# The quick forms of the checks in docs/evidence.md. `cargo test` has run those that need no tools.
source .ci/lib.sh
need_packages clang libclang-rt-dev qemu-user valgrind

build_programs

check() {
    local name
    for name in "$@"; do
        target/debug/evidence "$name" --quick | sed "s/^/$name: /"
    done
}

check declassified timing

# The two lanes share no build folder.
check unwinding trace processors taint &
other_lane=$!
check sanitizers
wait "$other_lane"

if in_full_run "other levels of optimisation, fuzzing and the mutant"; then
    check opt-levels fuzz mutants
fi
