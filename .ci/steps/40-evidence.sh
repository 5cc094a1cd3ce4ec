# shellcheck shell=bash
# The quick forms of the checks in docs/evidence.md. `cargo test` has run those that need no tools.
source .ci/lib.sh
need_packages qemu-user valgrind

# Debian 12's Valgrind supplies the headers, but cannot decode all that LLVM emits for AVX2.
valgrind_prefix=$PWD/target/scratch/valgrind
[[ -x $valgrind_prefix/bin/valgrind ]] ||
    micromamba create --quiet --yes --prefix "$valgrind_prefix" --channel conda-forge 'valgrind>=3.27'
PATH=$valgrind_prefix/bin:$PATH

# The tests' build of the command serves, and saves building the library once more.
cargo test --quiet --workspace --no-run
for check in declassified taint trace timing sanitizers processors fuzz; do
    echo "--- $check"
    target/debug/evidence "$check" --quick
done
