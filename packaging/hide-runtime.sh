#!/bin/sh
# Usage: hide-runtime.sh FROM TO. Copies the static library FROM to TO, leaving only the palintree_* symbols global.
# The variables LD, OBJCOPY and AR name the ELF tools to use.
#
# Cargo's archive also exports parts of Rust's runtime, which would clash with any other Rust library in a program.
# Merging the archive into one object file makes it possible to hide those symbols.
set -eu
from=$1 to=$2
object=$(dirname "$to")/palintree.o

# The release profile compiles the crate into one object file, so asking the linker for palintree_version (-u) takes
# every other function from the archive too.
$LD -r --force-group-allocation -u palintree_version "$from" -o "$object"
$OBJCOPY --wildcard --keep-global-symbol='palintree_*' -R .llvmbc -R .llvmcmd "$object"
rm -f "$to"
$AR rcsD "$to" "$object"
rm "$object"
