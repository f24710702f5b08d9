#!/bin/sh
# Usage: install.sh install|uninstall. install.mk runs it, with its settings in PALINTREE_* variables.
set -eu
here=$(dirname "$0")

refuse() {
    printf '%s\n' "$*" >&2
    exit 1
}

# folder NAME VALUE: prints the folder VALUE without doubled or final slashes. It fails, naming the setting NAME, if the
# path is relative or cannot be written in the pkg-config and CMake files.
folder() {
    case $2 in
    *[\$\"\\\;[:cntrl:]]* | *' ' | *' /')
        refuse "$1 is '$2', but pkg-config and CMake cannot take \$ \" \\ ; a control character or a final space" ;;
    /*) ;;
    [A-Za-z]:/*) [ "$PALINTREE_SYSTEM" = windows ] || refuse "$1 must be an absolute path, and is '$2'" ;;
    *) refuse "$1 must be an absolute path, and is '$2'" ;;
    esac
    printf '%s\n' "$2" | sed 's|//*|/|g; s|\(.\)/$|\1|'
}

prefix=$(folder PREFIX "$PALINTREE_PREFIX")
bindir=$(folder BINDIR "$PALINTREE_BINDIR")
libdir=$(folder LIBDIR "$PALINTREE_LIBDIR")
includedir=$(folder INCLUDEDIR "$PALINTREE_INCLUDEDIR")
cmakedir=$libdir/cmake/palintree

# for_pkg_config FOLDER: prints the folder, escaped for a .pc file. A folder under the prefix is written relative to
# ${prefix}, so that `pkg-config --define-prefix` still finds it after the installation has been moved.
for_pkg_config() {
    # shellcheck disable=SC2016
    case $1 in
    "$prefix"/*) printf '${prefix}%s\n' "${1#"$prefix"}" ;;
    *) printf '%s\n' "$1" ;;
    esac | sed "s/[ '#]/\\\\&/g"
}

# fill TEMPLATE: prints the template with each @NAME@ replaced by $FILL_NAME. The values are inserted literally, and are
# not searched for further @NAME@s.
fill() {
    awk '{
        done = ""
        while (match($0, /@[A-Z_]+@/)) {
            done = done substr($0, 1, RSTART - 1) ENVIRON["FILL_" substr($0, RSTART + 1, RLENGTH - 2)]
            $0 = substr($0, RSTART + RLENGTH)
        }
        print done $0
    }' "$1"
}

# put HOW SOURCE PATH: installs SOURCE as PATH, or only removes PATH when uninstalling. HOW is `link` for a symbolic
# link, `template` for a file to pass through `fill`, or the permissions of a plain copy, such as 644.
put() {
    path=$PALINTREE_DESTDIR$3
    # The old file is removed, not written over, because a running program may have the old library mapped.
    rm -f -- "$path"
    [ "$action" = install ] || return 0
    mkdir -p -- "${path%/*}"
    case $1 in
    link) ln -s -- "$2" "$path" ;;
    template) fill "$2" >"$path" ;;
    *) install -m "$1" -- "$2" "$path" ;;
    esac
    printf 'installed %s\n' "$path"
}

action=$1
umask 022
FILL_RPATH='' FILL_SONAME=$PALINTREE_SONAME
case $PALINTREE_SYSTEM in
windows) shared=$bindir/$PALINTREE_SONAME ;;
elf) shared=$libdir/libpalintree.so.$PALINTREE_VERSION ;;
macos)
    shared=$libdir/libpalintree.$PALINTREE_VERSION.dylib
    # shellcheck disable=SC2016
    FILL_RPATH=' -Wl,-rpath,${libdir}' FILL_SONAME=@rpath/$PALINTREE_SONAME
    ;;
esac

FILL_PC_PREFIX=$(for_pkg_config "$prefix")
FILL_PC_LIBDIR=$(for_pkg_config "$libdir")
FILL_PC_INCLUDEDIR=$(for_pkg_config "$includedir")
[ "$action" != install ] || FILL_POINTER_BYTES=$(($(cat "$PALINTREE_BUILD/pointer-bits") / 8))
export FILL_PC_PREFIX FILL_PC_LIBDIR FILL_PC_INCLUDEDIR FILL_POINTER_BYTES FILL_RPATH FILL_SONAME \
    FILL_LIBDIR="$libdir" FILL_INCLUDEDIR="$includedir" FILL_SHARED="$shared" FILL_LINK_NAME="$PALINTREE_LINK_NAME" \
    FILL_VERSION="$PALINTREE_VERSION" FILL_SYSTEM="$PALINTREE_SYSTEM" FILL_SYSTEM_LIBS="$PALINTREE_SYSTEM_LIBS"

put 644 "$here/../include/palintree.h" "$includedir/palintree.h"
put 644 "$here/../include/palintree.hpp" "$includedir/palintree.hpp"
put 644 "$PALINTREE_BUILD/libpalintree.a" "$libdir/libpalintree.a"
put 755 "$PALINTREE_BUILD/$PALINTREE_SONAME" "$shared"
if [ "$PALINTREE_SYSTEM" = windows ]; then
    put 644 "$PALINTREE_BUILD/$PALINTREE_LINK_NAME" "$libdir/$PALINTREE_LINK_NAME"
else
    put link "${shared##*/}" "$libdir/$PALINTREE_SONAME"
    put link "$PALINTREE_SONAME" "$libdir/$PALINTREE_LINK_NAME"
fi
put template "$here/palintree.pc.in" "$libdir/pkgconfig/palintree.pc"
put template "$here/palintree-config.cmake.in" "$cmakedir/palintree-config.cmake"
put template "$here/palintree-config-version.cmake.in" "$cmakedir/palintree-config-version.cmake"
if [ "$action" = uninstall ] && [ -d "$PALINTREE_DESTDIR$cmakedir" ]; then
    rmdir -- "$PALINTREE_DESTDIR$cmakedir"
fi
