# Builds, tests and installs the C library. For Rust alone, cargo is enough.
#
#   make                    libpalintree.a and libpalintree.so, in target/c; for other systems see docs/platforms.md
#   make install            with PREFIX=... and DESTDIR=...; `make uninstall` undoes it
#   make freestanding       libpalintree.a without std, in target/c/TARGET; TARGET=... is a Rust target
#   make test               all the tests that need only Rust, a C compiler and make
#   make test-all           also the tests that need valgrind, cmake, git, pkg-config, arm-none-eabi-gcc and QEMU
#   make lint               rustfmt and clippy
#   make header             brings include/palintree.h up to date
#   make c-figures          measures the memory and flash figures of docs/c-api.md

.DEFAULT_GOAL := library
include packaging/library.mk
include packaging/install.mk

.PHONY: test test-rust test-c test-all test-tools lint header c-figures

test: test-rust test-c

test-rust:
	$(CARGO) test --workspace --features capi

test-c: library
	$(MAKE) -C c-examples test
	$(MAKE) -C tests/c test

test-all: test test-tools

test-tools: library
	$(MAKE) -C c-examples valgrind
	$(MAKE) -C tests/c valgrind installed subproject nostdlib cortex-m4

lint:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets --features capi -- -D warnings
	$(CARGO) clippy --lib --no-default-features -- -D warnings
	$(CARGO) clippy --lib --no-default-features --features freestanding -- -D warnings

header:
	PALINTREE_UPDATE_HEADER=1 $(CARGO) test --features capi --test header

c-figures: library
	$(MAKE) -C tests/c figures cortex-m4
