#!/usr/bin/env bash
# Under qemu, the AArch64 liblgs.so in the given folder sets the data-independent timing bit, and
# leaves no secret in a register, on the stack or on the heap.
set -euo pipefail
library=$(realpath "$1")
cd "$(dirname "$0")/.."
source .ci/lib.sh
need_packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
leave_checkout

compile() {
    aarch64-linux-gnu-gcc -std=gnu11 -D_GNU_SOURCE -O2 "${STRICT[@]}" -I"$ROOT/include" \
        "$ROOT/c-tests/$1" "${@:2}" -Wl,-z,now
}
compile side_channel/dit.c -L"$library" -llgs -o dit
compile side_channel/wiping.c -L"$library" -llgs -o wiping
compile support/faults.c -shared -fPIC -o faults.so

emulate() {
    LGS_BACKEND=$1 EXPECTED_BACKEND=$1 qemu-aarch64 -cpu max,sve=off,pauth=off -L /usr/aarch64-linux-gnu \
        -E "LD_LIBRARY_PATH=$library" -E LD_BIND_NOW=1 "${@:2}"
}

# Requires that a fault, planted in the command that follows, shows as the given text.
catches() {
    local output
    output=$(PLANTED_FAULT=$1 emulate neon "${@:3}" 2>&1) && fail "the planted fault $1 went unnoticed"
    [[ $output == *"$2"* ]] || fail "the planted fault $1 did not give '$2', but: $output"
    echo "caught $1"
}

# Three keys and the coins, in hex.
secrets() {
    echo "$1" | sha512sum | cut -c-128 | tr -d '\n'
    echo "$1" | b2sum | cut -c-128
}

small=4,2,9,5,33
for back_end in portable neon; do
    expect "DIT was set" emulate $back_end ./dit $small q8m20k14
    emulate $back_end ./wiping $small "$(secrets 1)" "$(secrets 2)" | sed '$s/.*/nothing left by & returns/'
    echo "$back_end sets DIT, and wipes"
done
quietly emulate neon ./wiping 16,1,33,31,1020 "$(secrets 1)" "$(secrets 2)"

catches dit-not-set "DIT is clear" ./dit $small
catches dit-not-restored "DIT was not restored" ./dit $small
for register in general flags vector; do
    catches secret-in-$register "the secrets show in the $register" -E LD_PRELOAD=./faults.so \
        ./wiping $small "$(secrets 1)" "$(secrets 2)"
done
