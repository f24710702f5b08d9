#!/bin/sh
# Checks which versions find_package may ask for and still find the installed library. Needs CMake 3.19, for ranges.
# Usage: versions.sh REPOSITORY SCRATCH VERSION
set -eu
root=$1 scratch=$2 version=$3
rm -rf "$scratch"
$MAKE -s -C "$root" install PREFIX="$scratch/prefix" >/dev/null
cd "$scratch"
own=$(($(getconf LONG_BIT) / 8))

# expect 1|0 REQUEST [POINTER-BYTES]: runs `find_package(palintree REQUEST)` in a project whose pointers have that many
# bytes. With 1 the library must be found, and with 0 it must not be found.
expect() {
    rm -rf build
    cat >CMakeLists.txt <<CMAKE
cmake_minimum_required(VERSION 3.19)
project(consumer NONE)
set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS TRUE)
set(CMAKE_SIZEOF_VOID_P ${3-$own})
find_package(palintree $2 QUIET PATHS "$scratch/prefix" NO_DEFAULT_PATH)
if(NOT palintree_FOUND EQUAL $1)
    message(FATAL_ERROR "find_package(palintree $2) with pointers of '${3-$own}' bytes should give $1")
endif()
CMAKE
    cmake -S . -B build >/dev/null
}

echo "== installed: versions"
for request in '' 0.0.1 "$version" "$version EXACT" "$version...<999" "0.0.1...$version" 'OPTIONAL_COMPONENTS x'; do
    expect 1 "$request"
done
for request in 999 '0.0.1 EXACT' 0.0.1...0.0.2 "0.0.1...<$version" 998...999 'COMPONENTS x'; do
    expect 0 "$request"
done
expect 0 "$version" $((12 - own))
expect 0 '' $((12 - own))
expect 1 "$version" ''
