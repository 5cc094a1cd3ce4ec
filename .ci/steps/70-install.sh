# shellcheck shell=bash
# Every way to use an installed lgs, from outside the checkout.
source .ci/lib.sh
need_packages cmake make pkg-config
leave_checkout

PROGRAMS=$ROOT/c-tests/consumers
MATCH='the shared secrets match'

needs_shared_library() {
    [[ $(readelf --dynamic "$1") == *'[liblgs.so.0]'* ]]
}

# Builds and runs the installed examples against one prefix, with no Rust on the PATH.
use_prefix() (
    local prefix=$1 libdir=$1/$2 examples=$1/share/doc/lgs/examples flags form
    export PATH=/usr/bin:/bin PKG_CONFIG_PATH=$libdir/pkgconfig
    cd "$(mktemp -d -p .)" || exit

    read -ra flags < <(pkg-config --cflags --libs lgs)
    cc "${STRICT[@]}" "$examples/key_exchange.c" "${flags[@]}" -o shared
    needs_shared_library shared || fail "the program does not name liblgs.so.0"
    expect "$MATCH" env LD_LIBRARY_PATH="$libdir" ./shared
    doc_blocks cpp.md cpp >app.cpp
    c++ -std=c++17 "${STRICT[@]}" app.cpp "${flags[@]}" -o cpp
    LD_LIBRARY_PATH=$libdir ./cpp
    expect "$MATCH" env LD_LIBRARY_PATH="$libdir" "$PYTHON" "$examples/key_exchange.py"

    read -ra flags < <(pkg-config --static --cflags --libs lgs)
    cc "${STRICT[@]}" -static "$examples/key_exchange.c" "${flags[@]}" -Wl,--fatal-warnings -o static
    expect "$MATCH" ./static

    quietly cmake -S "$PROGRAMS" -B . -DCMAKE_PREFIX_PATH="$prefix" -DEXAMPLE="$examples/key_exchange.c"
    quietly cmake --build .
    for form in lgs shared static; do
        expect "$MATCH" "./with_$form"
    done
    needs_shared_library with_lgs || fail "lgs::lgs is not the shared library"
    ! needs_shared_library with_static || fail "lgs::static is the shared library"

    expect q2m38k30 "$prefix/bin/lgs" params
    expect keygen cat "$prefix/share/man/man1/lgs.1"
)
PYTHON=$(python3 -c 'import sys; print(sys.executable)')

echo "--- a prefix, DESTDIR and a library folder"
prefix=$OUTSIDE/prefix libdir=lib/$(cc -print-multiarch)
(umask 077 && DESTDIR=$OUTSIDE/stage xtask install --prefix "$prefix" --libdir "$libdir")
[[ ! -e $prefix ]] || fail "DESTDIR was ignored"
[[ -z $(find "stage$prefix" ! -perm -o=r) ]] || fail "some files are not readable by all"
mv "stage$prefix" "$prefix"
use_prefix "$prefix" "$libdir"

echo "--- the release archive"
tar -xzf "$(xtask dist --out "$OUTSIDE")"
unpacked=$(echo "$OUTSIDE"/lgs-*/)
use_prefix "$unpacked" lib

echo "--- symbols"
for library in "$unpacked"/lib/liblgs.{a,so}; do
    nm --extern-only --defined-only --just-symbols "$library" | sort | diff - <(sort "$ROOT/packaging/abi/symbols.txt")
done

echo "--- beside liboqs and another Rust static library"
liboqs=$(xtask liboqs)
link_neighbours() {
    cc "${STRICT[@]}" "$PROGRAMS/neighbours.c" -I"$unpacked/include" -I"$liboqs/include" \
        "$@" "$liboqs/lib/liboqs.a" -lpthread -ldl -lm -o neighbours
}
run_in_both_orders() {
    link_neighbours "$1" "$2"
    ./neighbours
    link_neighbours "$2" "$1"
    ./neighbours
}
for lto in off fat; do
    rustc --edition 2024 --crate-type staticlib -O -C lto="$lto" "$PROGRAMS/neighbour.rs" -o "lto-$lto.a"
    run_in_both_orders "$unpacked/lib/liblgs.a" "lto-$lto.a"
done
# Cargo's own archive can share a runtime with an ordinary neighbour. With the other it clashes,
# which shows that this test can fail.
cargos_archive=${CARGO_TARGET_DIR:-$ROOT/target}/release/liblgs.a
run_in_both_orders "$cargos_archive" lto-off.a
! link_neighbours lto-fat.a "$cargos_archive" 2>clash.txt || fail "cargo's archive links too"
expect 'multiple definition' cat clash.txt
