#!/bin/sh
# Uses palintree from CMake without installing it, in a folder outside the checkout.
# Usage: check.sh REPOSITORY
set -eu
root=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset CARGO_TARGET_DIR MAKEFLAGS MFLAGS
# Optimising would only make this slower.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off

step() { echo "== subproject: $*"; }
fail() { echo "failed: $*" >&2; exit 1; }
quietly() { "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" && fail "$*"; }; }
needs_shared() { readelf -d "$1" | grep -q 'NEEDED.*\[libpalintree\.so\.0\]'; }
cmake_blocks() { awk '/^```/ { inside = $0 == "```cmake"; next } inside' "$1"; }

# refused PHRASE CMAKE-ARGUMENT...: fails unless CMake stops with a message that has PHRASE.
refused() {
    phrase=$1
    shift
    rm -rf refused
    ! cmake "$@" >log 2>&1 || fail "cmake $* succeeded"
    tr -s '\n ' ' ' <log | grep -qF "$phrase" || { cat log && fail "cmake $* does not say '$phrase'"; }
}

# consumer FOLDER: writes a CMake project that builds two programs of c-examples, and tests/c/vectors.c. Standard input
# gives the CMake lines that bring in palintree.
consumer() {
    mkdir "$1"
    cp "$root/c-examples/first_steps.c" "$root/c-examples/wrapper.cpp" "$root/tests/c/vectors.c" \
        "$root/tests/c/check.h" "$root/tests/c/vector_lines.h" "$1"
    cat >"$1/CMakeLists.txt" <<CMAKE
cmake_minimum_required(VERSION 3.16)
project(consumer C CXX)
set(CMAKE_CXX_STANDARD 17)
add_executable(app first_steps.c)
$(cat)
add_executable(vectors vectors.c)
target_link_libraries(vectors PRIVATE palintree::palintree)
add_executable(wrapper wrapper.cpp)
target_link_libraries(wrapper PRIVATE palintree::palintree_static)
CMAKE
}

build_and_run() {
    quietly cmake --build "$1" --parallel 2
    quietly "$1/app"
    quietly "$1/wrapper"
    (cd "$root/tests/c" && "$scratch/$1/vectors")
    ! needs_shared "$1/wrapper" || fail "palintree::palintree_static is shared"
}

# FetchContent needs a repository, so this makes a repository from the checkout's files, committed or not.
mkdir palintree
git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -cf - | tar -C palintree -xf -
git -C palintree init -q -b main
git -C palintree add .
git -C palintree -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m Test

step "the manual's FetchContent example, which is static"
cmake_blocks "$root/docs/c-api.md" | sed -n '/^include(FetchContent)/,/^target_link_libraries/p' >example
! cmake_blocks "$root/README.md" | grep -vxFf example || fail "the README's example differs from the manual's"
sed "s|GIT_REPOSITORY [^ )]*|GIT_REPOSITORY file://$scratch/palintree|" example | consumer fetched
quietly cmake -S fetched -B fetched/build
build_and_run fetched/build
! needs_shared fetched/build/app || fail "the library is shared without BUILD_SHARED_LIBS"
! nm -g --defined-only fetched/build/_deps/palintree-build/libpalintree.a | awk 'NF == 3' | grep -v ' palintree_' ||
    fail "the archive exports Rust's runtime"

step "add_subdirectory with BUILD_SHARED_LIBS, in a folder with a space"
consumer "sub folder" <<'CMAKE'
add_subdirectory(../palintree palintree)
target_link_libraries(app PRIVATE palintree::palintree)
CMAKE
quietly cmake -S "sub folder" -B "sub folder/build" -DBUILD_SHARED_LIBS=ON
build_and_run "sub folder/build"
needs_shared "sub folder/build/app" || fail "BUILD_SHARED_LIBS was ignored"
quietly cmake --build "sub folder/build"
! grep -E 'Compiling|Linking|Generating' log || fail "a second build did work again"
[ -z "$(git -C palintree status --porcelain --ignored)" ] || fail "the build wrote into the source folder"

step "what cannot work is said plainly"
refused "Cargo was not found" -S palintree -B refused -DCMAKE_C_COMPILER="$(command -v cc)" \
    -DCMAKE_MAKE_PROGRAM="$(command -v make)" -DCMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH=OFF \
    -DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF
refused "does not run" -S palintree -B refused -DPALINTREE_CARGO="$scratch/no-cargo"
refused "Set PALINTREE_RUST_TARGET" -S palintree -B refused -DCMAKE_SYSTEM_NAME=Linux
refused "would overwrite its Makefile" -S palintree -B palintree
