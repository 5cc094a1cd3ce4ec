# shellcheck shell=bash
# Every language's formatter, linter and type checker.
source .ci/lib.sh
need_packages shellcheck

echo "--- shell, and the hosted workflow"
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck --external-sources
need_conda actionlint=1.7.12
actionlint

echo "--- Python"
need_python ruff==0.17.8 mypy
mapfile -t files < <(git ls-files '*.py' '*.pyi')
ruff format --no-cache --check "${files[@]}"
ruff check --no-cache "${files[@]}"
# The package and its users need it installed, so its own step checks their types.
mapfile -t files < <(git ls-files '*.py' ':!crates/python' ':!dev/bench' ':!examples/study.py')
mypy --strict --cache-dir target/scratch/mypy "${files[@]}"

echo "--- Rust"
cargo fmt --all --check
cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
RUSTDOCFLAGS='-D warnings' cargo doc --locked --workspace --no-deps --all-features
