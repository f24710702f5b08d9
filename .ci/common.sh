# shellcheck shell=sh disable=SC2034
# Settings and functions for the scripts in this folder. Sourcing it changes to the top folder of the checkout.

cd "$(dirname "$0")/.." || exit
mkdir -p "${CARGO_TARGET_DIR:=target}"
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
export CARGO_TARGET_DIR

# The commits of the releases. Programs that were written against them must keep working.
releases='cc9d231 486de4e'
cache=${PALINTREE_CROSS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/palintree-cross-tools}

fail() {
    echo "failed: $*" >&2
    exit 1
}

# work_in NAME: gives the calling script a target folder of its own, so that it never waits for another script's cargo
# lock. To make builds quick, it also turns off optimisation in the release profile, which the Makefile uses.
work_in() {
    CARGO_TARGET_DIR=$CARGO_TARGET_DIR/ci/$1
    mkdir -p "$CARGO_TARGET_DIR"
    export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off \
        CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true CARGO_TERM_QUIET=true
}
