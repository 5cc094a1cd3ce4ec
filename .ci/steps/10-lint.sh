# shellcheck shell=bash
source .ci/lib.sh
need_packages shellcheck

cargo fmt --all --check
cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck --external-sources
RUSTDOCFLAGS='-D warnings' cargo doc --locked --workspace --no-deps --all-features

python3 -m venv target/scratch/python
PATH=$PWD/target/scratch/python/bin:$PATH
pip install --quiet --disable-pip-version-check ruff mypy
mapfile -t python_files < <(git ls-files '*.py')
ruff format --no-cache --check "${python_files[@]}"
ruff check --no-cache "${python_files[@]}"
mypy --strict --cache-dir target/scratch/mypy "${python_files[@]}"
