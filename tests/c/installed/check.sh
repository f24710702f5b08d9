#!/bin/sh
# Installs the library into a scratch folder and uses it as other projects would.
# Usage: check.sh REPOSITORY SCRATCH
set -eu
root=$1 scratch=$2
here=$root/tests/c/installed example=$root/c-examples/first_steps.c
prefix=$scratch/prefix
rm -rf "$scratch"
mkdir -p "$scratch"
cd "$scratch"

step() { echo "== installed: $*"; }
fail() { echo "failed: $*" >&2; exit 1; }
needs_shared() { readelf -d "$1" | grep -q 'NEEDED.*\[libpalintree\.so\.0\]'; }
run_shared() { needs_shared "$1" || fail "$1 does not use the SONAME"; LD_LIBRARY_PATH=$prefix/lib "$1" >/dev/null; }
run_static() { ! needs_shared "$1" || fail "$1 needs the shared library"; "$1" >/dev/null; }

step "staged with DESTDIR, then moved into place"
$MAKE -s -C "$root" install PREFIX="$prefix" DESTDIR="$scratch/stage" >/dev/null
[ ! -e "$prefix" ] || fail "DESTDIR was ignored"
mv "$scratch/stage$prefix" "$prefix"
! grep -rIl "$scratch/stage" "$prefix" || fail "DESTDIR is written into those files"

step "each library exports what the header declares, and nothing else"
$CC -E -P "$prefix/include/palintree.h" | grep -v '^typedef' | grep -o 'palintree_[a-z_]*(' | tr -d '(' |
    grep -v palintree_panic_hook | sort >declared
nm -D --defined-only "$prefix/lib/libpalintree.so" | awk '{ print $3 }' | sort | diff declared -
nm -g --defined-only "$prefix/lib/libpalintree.a" | awk 'NF == 3 { print $3 }' | sort | diff declared -

step "pkg-config"
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
pkg-config --atleast-version=0.1 palintree
# shellcheck disable=SC2046
$CC "$example" $(pkg-config --cflags --libs palintree) -o shared
run_shared ./shared
# shellcheck disable=SC2046
$CC -static -Wl,--gc-sections "$example" $(pkg-config --static --cflags --libs palintree) -o static
run_static ./static

step "beside a second Rust static library, in either order, with and without its own LTO"
for lto in no yes; do
    rustc --edition 2024 --crate-type staticlib -C lto=$lto "$here/neighbour.rs" -o libneighbour.a
    for archives in "libneighbour.a prefix/lib/libpalintree.a" "prefix/lib/libpalintree.a libneighbour.a"; do
        # shellcheck disable=SC2086
        $CC -I"$prefix/include" "$here/two_rust_libraries.c" $archives -lpthread -ldl -lm -o both
        run_static ./both
    done
done

step "CMake, after the installation has moved"
mv "$prefix" "$scratch/moved"
prefix=$scratch/moved
cmake -S "$here" -B cmake -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build cmake >/dev/null
run_shared cmake/shared_c
run_static cmake/static_cxx

step "uninstall"
$MAKE -s -C "$root" uninstall PREFIX="$prefix"
[ -z "$(find "$prefix" ! -type d)" ] || fail "uninstall left files behind"
