# shellcheck shell=bash
# The Python package, installed outside the checkout in each of the three ways.
source .ci/lib.sh
build_programs
need_python maturin==1.17.3 mypy pytest galois pandas
need_python --no-compile --only-binary :all: passagemath-{modules,pari}==10.8.13
PATH=$PATH:$ROOT/target/debug
export CARGO_TARGET_DIR=$ROOT/target/scratch/wheels
leave_checkout

# Moves to a new, empty environment.
empty_environment() {
    python3 -m venv "$1"
    PATH=$OUTSIDE/$1/bin:$PATH
}

echo "--- the README's test command builds nothing that needs Python"
(cd "$ROOT" && env -u CARGO_TARGET_DIR cargo test --locked --workspace --no-run --message-format json) >units.json 2>/dev/null
expect lgs-analysis cat units.json
! grep -q '#pyo3' units.json || fail "cargo test builds PyO3"

echo "--- a wheel"
# Unoptimised builds are quicker, and check for overflow.
(cd "$ROOT" && quietly maturin build --locked --out "$OUTSIDE")
quietly pip install --force-reinstall lgs-*-abi3-*.whl
pytest -q -p no:cacheprovider "$ROOT/crates/python/tests"
pytest -q -p no:cacheprovider --doctest-modules --pyargs lgs
{ doc_blocks python.md python && doc_blocks ../README.md python; } | python3 -

echo "--- types"
mypy --strict "$ROOT"/{crates/python/lgs,examples/study.py,dev/bench/encapsulation.py}
python3 -m mypy.stubtest lgs._lgs
! mypy --strict -c 'import lgs; lgs.keypair()[0].seal("text")' >planted.txt || fail "mypy took a planted fault"
expect 'incompatible type "str"' cat planted.txt

echo "--- a source distribution"
(cd "$ROOT" && quietly maturin sdist --out "$OUTSIDE")
(
    empty_environment from-source
    MATURIN_PEP517_ARGS='--profile dev' quietly pip install --no-cache-dir lgs-*.tar.gz
    expect 'key recovered' python -c 'import lgs; print(lgs.audit((3, 1, 12, 6, 65)).verdict)'
)

echo "--- a git URL, and the example"
empty_environment from-git
ln -s "$ROOT/examples" examples
URL=file://$ROOT expect 'the error was found' bash -euc "$(doc_blocks python.md bash)"
expect '<polyline points="8,' cat estimates.svg
