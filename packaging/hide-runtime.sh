#!/bin/sh
# Usage: hide-runtime.sh FROM TO, with the ELF tools in LD, OBJCOPY and AR.
#
# Cargo's archive also exports parts of Rust's runtime, which would clash with any other Rust library in a program.
# Merging the archive into one object file makes it possible to hide those symbols.
set -eu
from=$1 to=$2
object=$(dirname "$to")/palintree.o

# The release profile has one codegen unit, so one function brings in all the others.
$LD -r --force-group-allocation -u palintree_version "$from" -o "$object"
$OBJCOPY --wildcard --keep-global-symbol='palintree_*' -R .llvmbc -R .llvmcmd "$object"
rm -f "$to"
$AR rcsD "$to" "$object"
rm "$object"
