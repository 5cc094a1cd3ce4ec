# shellcheck shell=bash
# With the oldest supported Rust: other processors and musl give the known answers, the packages
# build, and a no_std crate can depend on the core.
# background
source .ci/cross.sh
need_packages musl-tools qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
leave_checkout

# use_processor NAME QEMUS_NAME: installs for it, and sets `target` and `emulator`.
use_processor() {
    target=$1-unknown-linux-gnu
    emulator=("qemu-$2" -L "/usr/$1-linux-gnu" -E "LD_LIBRARY_PATH=$target/lib")
    echo "--- $target"
    cross_install "$target" -DLGS_COMMAND=OFF
    build_known_answers "$target" "$1-linux-gnu-gcc"
}

use_processor aarch64 aarch64
known_answers neon "${emulator[@]}" ./known_answers
bash "$ROOT/.ci/aarch64-secrets.sh" "$target/lib"

if in_full_run "AArch64's portable answers and unit tests, and PowerPC"; then
    known_answers portable "${emulator[@]}" ./known_answers
    options=(--quiet --locked --manifest-path "$ROOT/Cargo.toml" --target "$target" --package lgs)
    cargo clippy "${options[@]}" -- -D warnings
    # Each vector routine against the portable one.
    cargo test "${options[@]}" --lib --config "target.$target.linker='aarch64-linux-gnu-gcc'" \
        --config "target.$target.runner='${emulator[*]}'" back_ends

    need_packages gcc-powerpc-linux-gnu libc6-dev-powerpc-cross
    need_target powerpc-unknown-linux-gnu std
    # With less optimisation, the emulator takes minutes.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=3 use_processor powerpc ppc
    known_answers portable "${emulator[@]}" ./known_answers
fi

echo "--- musl"
target=x86_64-unknown-linux-musl
need_target $target core,alloc
cross_install $target
build_known_answers $target musl-gcc -static
for back_end in $(x86_back_ends); do
    known_answers "$back_end" ./known_answers
done

# Other steps build the command with this Rust, and the library with no `std`.
in_full_run "Linux with Rust $OLDEST_RUST, and a no_std Rust crate" || exit 0
cargo check --quiet --locked --manifest-path "$ROOT/Cargo.toml" --package lgs-capi --package lgs-cli

echo "--- no_std"
need_cortex_m4
# This one has no vector registers, which only code generation notices.
need_target x86_64-unknown-none core,alloc
(
    cargo new --quiet --vcs none --lib bare_metal
    cd bare_metal || exit
    cp "$ROOT/c-tests/consumers/bare_metal.rs" src/lib.rs
    cargo add --quiet lgs --path "$ROOT" --no-default-features
    LGS_SETS=q8m20k14 cargo build --quiet --target thumbv7em-none-eabi --target x86_64-unknown-none
)
