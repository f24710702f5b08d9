# What differs between systems: the tools, the names of the libraries, and the system libraries that they link.
#
# To build for another system, set RUST_TARGET to its Rust target, and CROSS_COMPILE to the prefix of its gcc and
# binutils, such as aarch64-linux-gnu-.

ifdef RUST_TARGET
ifdef CROSS_COMPILE
CC := $(CROSS_COMPILE)gcc
CXX := $(CROSS_COMPILE)g++
AR := $(CROSS_COMPILE)ar
LD := $(CROSS_COMPILE)ld
OBJCOPY := $(CROSS_COMPILE)objcopy
RUST_LINKER := -C linker=$(CC)
endif
endif
OBJCOPY ?= objcopy

# This number changes only if a release breaks programs built against an earlier one.
ABI_VERSION := 0
MACHINE := $(or $(RUST_TARGET),$(shell uname -s))

# The shared library has three file names: cargo writes CARGO_SHARED, programs load SONAME, and -lpalintree finds
# LINK_NAME. SYSTEM_LIBS lists the libraries that Rust's std needs when palintree is linked statically.
ifneq ($(findstring msvc,$(MACHINE)),)
$(error For MSVC, use CMake: see docs/platforms.md)
else ifneq ($(filter MINGW% MSYS%,$(MACHINE))$(findstring windows,$(MACHINE)),)
SYSTEM := windows
# Rust's usual target on Windows is MSVC, whose archives MinGW cannot link.
RUST_TARGET ?= x86_64-pc-windows-gnu
CARGO_SHARED := palintree.dll
SONAME := palintree.dll
LINK_NAME := libpalintree.dll.a
SYSTEM_LIBS := -lkernel32 -lntdll -luserenv -lws2_32 -ldbghelp
EXE := .exe
else ifneq ($(filter Darwin,$(MACHINE))$(findstring apple,$(MACHINE)),)
SYSTEM := macos
CARGO_SHARED := libpalintree.dylib
SONAME := libpalintree.$(ABI_VERSION).dylib
LINK_NAME := libpalintree.dylib
SYSTEM_LIBS := -lSystem -lc -lm
NAME_FLAGS := -C link-arg=-install_name -C link-arg=@rpath/$(SONAME) -C link-arg=-current_version -C link-arg=$(VERSION)
else
SYSTEM := elf
CARGO_SHARED := libpalintree.so
SONAME := libpalintree.so.$(ABI_VERSION)
LINK_NAME := libpalintree.so
SYSTEM_LIBS := -lpthread -ldl -lm
NAME_FLAGS := -C link-arg=-Wl,-soname,$(SONAME)
endif
