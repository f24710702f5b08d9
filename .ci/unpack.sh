# shellcheck shell=sh disable=SC2154
# Functions that unpack Debian packages into the folder $cache, for packages whose installation would conflict with
# the system's packages. Source common.sh first, which sets $cache.

root=$cache/root
libraries=$root/usr/lib/$(uname -m)-linux-gnu:$root/lib/$(uname -m)-linux-gnu
mkdir -p "$cache/bin" "$root"

# Downloads these packages, and each of their dependencies that the system lacks.
download() {
    # apt-get only simulates the install, so a conflict with an installed package does no harm.
    needed=$(apt-get install --simulate --no-install-recommends "$@" | awk '$1 == "Inst" { print $2 }')
    # shellcheck disable=SC2086
    (cd "$debs" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "$@" $needed)
}

unpack() {
    debs=$(mktemp -d "$cache/debs.XXXXXX")
    # The package lists of a new machine may be missing or stale.
    download "$@" || { apt-get update -qq && download "$@"; }
    find "$debs" -name '*.deb' -print0 | xargs -0 -P 2 -I {} dpkg -x {} "$root"
    rm -rf "$debs"
}

# wrap NAME LINE: makes a command that runs LINE with the command's own arguments after it.
wrap() {
    printf '#!/bin/sh\n%s "$@"\n' "$2" >"$cache/bin/$1.$$"
    chmod +x "$cache/bin/$1.$$"
    mv "$cache/bin/$1.$$" "$cache/bin/$1"
}

# expose COMMAND [NAME]: makes an unpacked command runnable, under NAME if that is given.
expose() {
    wrap "${2:-$1}" "LD_LIBRARY_PATH='$libraries' exec '$root/usr/bin/$1'"
}
