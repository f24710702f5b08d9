# The rules that build the C libraries. The project's Makefiles include this file.

ROOT := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))..)
CARGO ?= cargo
CROSS_CARGO ?= $(CARGO)
RUSTC ?= rustc
CARGO_TARGET_DIR ?= target
override CARGO_TARGET_DIR := $(abspath $(if $(filter /%,$(CARGO_TARGET_DIR)),,$(ROOT)/)$(CARGO_TARGET_DIR))
export CARGO_TARGET_DIR

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' $(ROOT)/Cargo.toml | head -n 1)
include $(ROOT)/packaging/platform.mk

BUILD := $(CARGO_TARGET_DIR)/c$(addprefix -,$(RUST_TARGET))
FROM_CARGO := $(CARGO_TARGET_DIR)$(addprefix /,$(RUST_TARGET))/release
TARGET_FLAG := $(addprefix --target=,$(RUST_TARGET))
STATIC := $(BUILD)/libpalintree.a
SHARED := $(BUILD)/$(SONAME)
HEADERS := $(wildcard $(ROOT)/include/*.h $(ROOT)/include/*.hpp $(ROOT)/include/*/*.hpp)
# The sources are listed so that make calls cargo only if one has changed. Otherwise `make && sudo make install` would
# run cargo as root.
SOURCES := $(addprefix $(ROOT)/,Cargo.toml Cargo.lock build.rs) \
    $(addprefix $(ROOT)/packaging/,library.mk platform.mk hide-runtime.sh) \
    $(shell find $(ROOT)/src -name '*.rs' -not -path '$(ROOT)/src/bin/*')
CARGO_LIBRARY := rustc --manifest-path $(ROOT)/Cargo.toml --lib --no-default-features

WARNINGS := -Wall -Wextra -Werror -pedantic
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
COMPILE_C = $(CC) -std=c99 $(WARNINGS) -I$(ROOT)/include $(CFLAGS)
COMPILE_CXX = $(CXX) -std=c++17 $(WARNINGS) -I$(ROOT)/include $(CXXFLAGS)
LINK_STATIC = $(LDFLAGS) $(STATIC) $(SYSTEM_LIBS)
HAS_CXX := $(shell $(CXX) --version >/dev/null 2>&1 && echo yes)
VALGRIND ?= valgrind --quiet --error-exitcode=1 --leak-check=full --show-leak-kinds=all --errors-for-leak-kinds=all

.DELETE_ON_ERROR:
.PHONY: library freestanding FORCE

library: $(STATIC)

# One run of cargo makes both the static and the shared library.
$(STATIC): $(SOURCES)
	$(if $(RUST_TARGET),$(CROSS_CARGO),$(CARGO)) $(CARGO_LIBRARY) $(TARGET_FLAG) --release --features std,ffi \
	    --crate-type staticlib,cdylib -- $(NAME_FLAGS) $(RUST_LINKER)
	mkdir -p $(BUILD)
	$(RUSTC) --print cfg $(TARGET_FLAG) | sed -n 's/^target_pointer_width="\(.*\)"/\1/p' | grep . >$(BUILD)/pointer-bits
	rm -f $(SHARED)
	cp $(FROM_CARGO)/$(CARGO_SHARED) $(SHARED)
ifeq ($(SYSTEM),windows)
	cp $(FROM_CARGO)/$(LINK_NAME) $(BUILD)
else
	ln -sf $(SONAME) $(BUILD)/$(LINK_NAME)
endif
ifeq ($(SYSTEM),elf)
	LD="$(LD)" OBJCOPY="$(OBJCOPY)" AR="$(AR)" sh $(ROOT)/packaging/hide-runtime.sh $(FROM_CARGO)/libpalintree.a $@
else
	cp $(FROM_CARGO)/libpalintree.a $@
endif

freestanding: $(BUILD)/$(or $(TARGET),host)/libpalintree.a

# The optimisation level of the freestanding library. `z` gives the smallest code, and `s` and `3` give faster code.
OPT_LEVEL ?= z
FREESTANDING := $(CARGO_LIBRARY) --profile small --features freestanding --crate-type staticlib
FREESTANDING_ENV := CARGO_PROFILE_SMALL_OPT_LEVEL=$(OPT_LEVEL)

$(BUILD)/host/libpalintree.a: FORCE
	$(FREESTANDING_ENV) $(CARGO) $(FREESTANDING)
	mkdir -p $(@D)
	cp $(CARGO_TARGET_DIR)/small/libpalintree.a $@

$(BUILD)/%/libpalintree.a: FORCE
	$(FREESTANDING_ENV) $(CROSS_CARGO) $(FREESTANDING) --target $*
	mkdir -p $(@D)
	cp $(CARGO_TARGET_DIR)/$*/small/libpalintree.a $@
