# shellcheck shell=sh disable=SC2034
# Settings and functions for the scripts in this folder. Sourcing it changes to the top folder of the checkout.

cd "$(dirname "$0")/.." || exit
mkdir -p "${CARGO_TARGET_DIR:=target}"
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
export CARGO_TARGET_DIR

# The commits that programs have been written against.
releases='cc9d231 486de4e'
cache=${PALINTREE_CROSS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/palintree-cross-tools}

fail() {
    echo "failed: $*" >&2
    exit 1
}

# work_in NAME: gives cargo a folder of its own, so that this job waits for no other, and makes builds quick.
# It changes the release profile, because the Makefile builds with that profile.
work_in() {
    CARGO_TARGET_DIR=$CARGO_TARGET_DIR/ci/$1
    mkdir -p "$CARGO_TARGET_DIR"
    export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off \
        CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true CARGO_TERM_QUIET=true
}
