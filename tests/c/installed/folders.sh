#!/bin/sh
# Installs into folders with odd names. For each folder, either pkg-config and CMake must find the library there, or
# `make install` must refuse the folder.
# Usage: folders.sh REPOSITORY SCRATCH
set -eu
root=$1 scratch=$2
rm -rf "$scratch"
mkdir -p "$scratch/consumer" "$scratch/empty"
cd "$scratch"

fail() { printf 'failed: %s\n' "$*" >&2; exit 1; }

cat >consumer/CMakeLists.txt <<'CMAKE'
cmake_minimum_required(VERSION 3.16)
project(consumer NONE)
set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS TRUE)
find_package(palintree REQUIRED)
get_target_property(headers palintree::palintree INTERFACE_INCLUDE_DIRECTORIES)
get_target_property(shared palintree::palintree IMPORTED_LOCATION)
if(NOT EXISTS "${headers}/palintree.h" OR NOT EXISTS "${shared}")
    message(FATAL_ERROR "${headers} or ${shared} is wrong")
endif()
CMAKE

# works LIBDIR SETTING...: installs with these settings, and checks that programs find the library in LIBDIR.
works() {
    libdir=$1
    shift
    $MAKE -s -C "$root" install "$@" >/dev/null
    # pkg-config puts backslashes before odd characters, and xargs removes them.
    PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs palintree |
        xargs "$CC" "$root/c-examples/first_steps.c" -o program || fail "pkg-config after $*"
    LD_LIBRARY_PATH=$libdir ./program >/dev/null
    rm -rf consumer/build
    cmake -S consumer -B consumer/build -Dpalintree_DIR="$libdir/cmake/palintree" >/dev/null || fail "CMake after $*"
    $MAKE -s -C "$root" uninstall "$@"
    [ -z "$(find odd ! -type d)" ] || fail "uninstall left files behind after $*"
}

# refused NAME VALUE: fails unless the install refuses this value of the setting NAME.
refused() {
    ! $MAKE -s -C "$root" install DESTDIR="$scratch/empty/" "$1=$2" 2>complaint || fail "$1=$2 was taken"
    grep -q "^$1 " complaint || fail "the refusal of $1=$2 does not name it"
    [ -z "$(ls -A empty)" ] || fail "the refusal of $1=$2 left files behind"
}

echo "== installed: odd folders"
# shellcheck disable=SC2016
for name in 'R&D' 'two  words' "it's" 'C#' 'a|b' '@VERSION@' '`id`' '(x86) [*]' '100%,é' 'slashes//'; do
    works "$scratch/odd/$name/lib" PREFIX="$scratch/odd/$name"
done
works "$scratch/odd/l & l" PREFIX="$scratch/odd/p" LIBDIR="$scratch/odd/l & l" INCLUDEDIR="$scratch/odd/p2/#"

# shellcheck disable=SC2016
for name in '/a"b' '/a\b' '/a;b' '/a$$b' '/a ' "$(printf '/a\nb')" "$(printf '/a\tb')" relative ''; do
    refused PREFIX "$name"
done
refused LIBDIR lib64
refused INCLUDEDIR '/a;b'
