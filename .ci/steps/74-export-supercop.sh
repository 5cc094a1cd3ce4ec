# shellcheck shell=bash
# Each exported SUPERCOP folder has its files, builds alone, and gives its two checksums.
source .ci/lib.sh
leave_checkout
RUNNER=$ROOT/c-tests/consumers/supercop

xtask export supercop "$OUTSIDE"

# Succeeds if an implementation's folder gives the checksums of its primitive.
gives_checksums() {
    cc "${STRICT[@]}" -O2 -I"$1" -I"$RUNNER" "$RUNNER/checksums.c" "$1"/*.[co] -lpthread -ldl -lm -o try ||
        fail "$1 does not build"
    ./try | diff - <(cat "$1"/../checksum{small,big})
}

for known in "$ROOT"/kat/q*; do
    primitive=crypto_kem/lgs${known##*/}
    for file in api.h kem.c lgs.o architectures goal-const{branch,index}; do
        [[ -f $primitive/prebuilt/$file ]] || fail "$primitive lacks $file"
    done
    expect broken cat "$primitive/description"
    # SUPERCOP renames these macros as text, and wants every global symbol under its own prefix.
    ! grep -v '^#define CRYPTO_[A-Z]* [0-9"]' "$primitive/prebuilt/api.h" || fail "api.h has more than macros"
    ! nm -gP --defined-only "$primitive/prebuilt/lgs.o" | grep -v "^${primitive/\//_}_prebuilt_constbranchindex_" ||
        fail "$primitive has symbols outside its namespace"
    gives_checksums "$primitive/prebuilt" || fail "$primitive gives other checksums"
done

# A planted fault: the last byte of the coins is not drawn.
planted=crypto_kem/lgsq8m20k14/prebuilt
sed -i 's/randombytes(sk, 32)/randombytes(sk, 31)/' "$planted/kem.c"
! gives_checksums "$planted" >/dev/null || fail "the planted fault was missed"
