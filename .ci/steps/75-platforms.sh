# shellcheck shell=bash
# With the oldest supported Rust: the packages build, a no_std crate can depend on the core, and
# other processors give the known answers under qemu. PLATFORMS chooses the processors.
# background
source .ci/lib.sh

# Rust's target, Debian's triple, Debian's architecture, and qemu's.
declare -A KNOWN=(
    [aarch64]='aarch64-unknown-linux-gnu aarch64-linux-gnu arm64 aarch64'
    [armv7]='armv7-unknown-linux-gnueabihf arm-linux-gnueabihf armhf arm'
    [powerpc]='powerpc-unknown-linux-gnu powerpc-linux-gnu powerpc ppc'
    [s390x]='s390x-unknown-linux-gnu s390x-linux-gnu s390x s390x'
)
read -ra platforms <<<"${PLATFORMS:-aarch64 powerpc}"

packages=(qemu-user)
for platform in "${platforms[@]}"; do
    [[ ${KNOWN[$platform]-} ]] || fail "unknown platform $platform; choose from ${!KNOWN[*]}"
    read -r _ triple architecture _ <<<"${KNOWN[$platform]}"
    packages+=("gcc-$triple" "libc6-dev-$architecture-cross")
done
need_packages "${packages[@]}"

version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
toolchain=$ROOT/target/scratch/rust-$version
if [[ ! -x $toolchain/bin/cargo ]]; then
    command -v micromamba >/dev/null || fail "this step needs micromamba, to fetch Rust $version"
    quietly micromamba create --yes --no-deps --prefix "$toolchain" --channel conda-forge \
        rust{,-src,-std-{x86_64,aarch64}-unknown-linux-gnu}="$version"
fi
export PATH=$toolchain/bin:$PATH CARGO_TARGET_DIR=$toolchain-build
expect "rustc $version." rustc --version

echo "--- Rust $version"
cargo check --quiet --locked --package lgs-capi --package lgs-cli --package xtask

# For a target with no standard library in conda-forge: builds the named parts from source.
cargo_with_own_std() {
    RUSTC_BOOTSTRAP=1 cargo -Z build-std="$1" "${@:2}"
}

echo "--- no_std"
(
    leave_checkout
    cargo init --quiet --vcs none --lib --name bare_metal
    cp "$ROOT/c-tests/consumers/bare_metal.rs" src/lib.rs
    cargo add --quiet lgs --path "$ROOT" --no-default-features
    # The second has no vector registers, which only code generation notices.
    cargo_with_own_std core,alloc build --quiet --target thumbv7em-none-eabi --target x86_64-unknown-none
)

for platform in "${platforms[@]}"; do
    read -r target triple _ qemu <<<"${KNOWN[$platform]}"
    echo "--- $target"
    emulator=("qemu-$qemu" -L "/usr/$triple") cargo=(cargo_with_own_std std) best=portable
    [[ $platform == aarch64 ]] && cargo=(cargo) best=neon
    "${cargo[@]}" rustc --quiet --locked --release --target "$target" --package lgs-capi --crate-type staticlib

    output=$CARGO_TARGET_DIR/$target/release
    "$triple-gcc" -std=c99 -O2 "${STRICT[@]}" -Iinclude c-tests/api/known_answers.c "$output/liblgs.a" \
        -lpthread -ldl -lm -o "$output/known_answers"
    known_answers=("${emulator[@]}" "$output/known_answers" kat)
    expect "back end: $best" env -u LGS_BACKEND "${known_answers[@]}"
    echo "$best gives the known answers"

    if [[ $best != portable ]]; then
        expect "back end: portable" env LGS_BACKEND=portable "${known_answers[@]}"
        cargo clippy --quiet --locked --target "$target" --package lgs -- -D warnings
        # Each vector routine against the portable one.
        CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo test --quiet --locked --target "$target" --package lgs --lib \
            --config "target.$target.linker='$triple-gcc'" --config "target.$target.runner='${emulator[*]}'" \
            back_ends
    fi
done
