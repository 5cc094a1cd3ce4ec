# shellcheck shell=bash
# Every way to use an installed lgs, from outside the checkout.
source .ci/lib.sh
need_packages clang cmake llvm-14-linker-tools make pkg-config
leave_checkout

PROGRAMS=$ROOT/c-tests/consumers
MATCH='the shared secrets match'

needs_shared_library() {
    [[ $(readelf --dynamic "$1") == *'[liblgs.so.0]'* ]]
}

exports() {
    nm --dynamic --defined-only --just-symbols "$1"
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
    doc_blocks c-interface.md cpp >app.cpp
    c++ -std=c++17 "${STRICT[@]}" app.cpp "${flags[@]}" -o cpp
    LD_LIBRARY_PATH=$libdir ./cpp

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
    [[ $(exports libplugin.so) == plugin_version ]] || fail "the plugin exports $(exports libplugin.so)"

    if ((${#parts[@]} == 0)); then
        expect q2m38k30 "$prefix/bin/lgs" params
        expect keygen cat "$prefix/share/man/man1/lgs.1"
    fi
)

# The optimised command takes minutes to link.
parts=()
in_full_run "the installed command, and the release archive" || parts=(--no-command)

echo "--- a prefix, DESTDIR and a library folder"
prefix=$OUTSIDE/prefix libdir=lib/$(cc -print-multiarch)
(umask 077 && DESTDIR=$OUTSIDE/stage xtask install --prefix "$prefix" --libdir "$libdir" "${parts[@]}")
[[ ! -e $prefix ]] || fail "DESTDIR was ignored"
[[ -z $(find "stage$prefix" ! -perm -o=r) ]] || fail "some files are not readable by all"
mv "stage$prefix" "$prefix"
use_prefix "$prefix" "$libdir"

echo "--- LDFLAGS, and uninstalling"
LDFLAGS='-Wl,-rpath,"/from the flags"' xtask install --prefix "$prefix" --libdir "$libdir" --no-command
expect '[/from the flags]' readelf --dynamic "$prefix/$libdir/liblgs.so"
touch "$prefix/include/other.h"
xtask uninstall --prefix "$prefix"
left=$(find "$prefix" ! -type d -o -name '*lgs*')
[[ $left == "$prefix/include/other.h" ]] || fail "after uninstalling, the prefix holds: $left"

echo "--- a relocatable prefix, as in the release archive"
if ((${#parts[@]} == 0)); then
    tar -xzf "$(xtask dist --out "$OUTSIDE")"
else
    xtask install --relocatable --prefix "$OUTSIDE/first" "${parts[@]}"
    mv first lgs-moved
fi
unpacked=$(echo "$OUTSIDE"/lgs-*/)
use_prefix "$unpacked" lib

while IFS=: read -r page link; do
    [[ -e ${page%/*}/$link ]] || fail "$page links to $link, which the archive lacks"
done < <(grep -roP --include='*.md' '\]\(\K[^):# ]+(?=[)#])' "$unpacked/share/doc/lgs")
notices=(rust/COPYRIGHT-library.html 'sha3-*/LICENSE-MIT')
((${#parts[@]})) || notices+=('clap-*/LICENSE-MIT')
for notice in "${notices[@]}"; do
    compgen -G "$unpacked/share/doc/lgs/licenses/$notice" >/dev/null || fail "the archive lacks $notice"
done

echo "--- size"
strip -o stripped.so "$unpacked/lib/liblgs.so"
(($(stat --format=%s stripped.so) < 1600000)) || fail "the stripped library has reached 1.6 MB"

echo "--- symbols"
for library in "$unpacked"/lib/liblgs.{a,so} "$(xtask staticlib)"; do
    nm --extern-only --defined-only --just-symbols "$library" | sort | diff - <(sort "$ROOT/packaging/abi/symbols.txt")
done

plugin=(cc "${STRICT[@]}" -shared -fPIC "$PROGRAMS/plugin.c" -I"$unpacked/include" "$unpacked/lib/liblgs.a")
"${plugin[@]}" -o exposed.so
expect lgs_version exports exposed.so
"${plugin[@]}" -Wl,--exclude-libs=liblgs.a -o hidden.so
[[ $(exports hidden.so) == plugin_version ]] || fail "the flag in docs/installing.md does not hide lgs"

echo "--- clang -flto"
clang -flto "${STRICT[@]}" "$ROOT/examples/key_exchange.c" -I"$unpacked/include" "$unpacked/lib/liblgs.a" -o lto
expect "$MATCH" ./lto

echo "--- beside another Rust static library"
link_neighbours() {
    cc "${STRICT[@]}" "$PROGRAMS/neighbours.c" -I"$unpacked/include" "$@" -lpthread -ldl -lm -o neighbours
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
# Cargo's own archive clashes, which shows that this test can fail.
cargos_archive=${CARGO_TARGET_DIR:-$ROOT/target}/release/liblgs.a
! link_neighbours lto-fat.a "$cargos_archive" 2>clash.txt || fail "cargo's archive links too"
expect 'multiple definition' cat clash.txt
