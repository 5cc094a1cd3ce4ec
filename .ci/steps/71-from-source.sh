# shellcheck shell=bash
# Every way to build lgs as part of something else, from outside the checkout.
# background
source .ci/lib.sh
need_packages cmake make
leave_checkout

PROGRAMS=$ROOT/c-tests/consumers
MATCH='the shared secrets match'

# The routes are under test here, not the code. So they share one unoptimised build folder.
export CARGO_TARGET_DIR=$OUTSIDE/target CARGO_INCREMENTAL=0
export CARGO_PROFILE_{DEV,RELEASE}_{OPT_LEVEL,DEBUG}=0 CARGO_PROFILE_RELEASE_LTO=off

# A repository of its own, since the checkout may be shallow or on no branch.
git init --quiet --initial-branch main lgs
git -C "$ROOT" ls-files -z | tar -C "$ROOT" --null -T - -c | tar -C lgs -x
git -C lgs add --all
git -C lgs -c user.name=ci -c user.email= commit --quiet --message snapshot
url=file://$OUTSIDE/lgs

# Runs a new crate, which gets lgs from the given arguments of `cargo add`.
depend() (
    cargo new --quiet --vcs none "$1"
    cd "$1" || exit
    cp "$PROGRAMS/exchange.rs" src/main.rs
    cargo add --quiet lgs "${@:2}"
    cargo add --quiet getrandom --features sys_rng
    expect "$MATCH" cargo run --quiet
)

echo "--- a Rust dependency on a git URL"
depend from_git --git "$url"

echo "--- a Rust dependency on the output of cargo package"
(cd lgs && cargo package --quiet --locked --no-verify --package lgs)
mkdir unpacked
tar -xzf target/package/lgs-*.crate -C unpacked --strip-components 1
depend from_package --path ../unpacked

echo "--- cargo install"
cargo install --quiet --locked --debug --git "$url" --root command lgs-cli
expect q2m38k30 command/bin/lgs params

echo "--- CMake's FetchContent, and cmake --install"
quietly cmake -S "$PROGRAMS" -B fetched -DLGS_URL="$url" -DLGS_TARGET_DIR="$CARGO_TARGET_DIR" \
    -DEXAMPLE="$ROOT/examples/key_exchange.c"
quietly cmake --build fetched --parallel
for form in lgs shared static; do
    expect "$MATCH" "fetched/with_$form"
done
quietly cmake --install fetched --prefix installed
quietly cmake -S "$PROGRAMS" -B found -DCMAKE_PREFIX_PATH="$OUTSIDE/installed" \
    -DEXAMPLE="$ROOT/examples/key_exchange.c"
quietly cmake --build found
expect "$MATCH" found/with_lgs
