# The C tests. `make test` needs only Rust and a C compiler; a comment on each other target names its tools.

.DEFAULT_GOAL := test
include ../../packaging/library.mk

OUT := $(BUILD)/tests
NAMES := $(basename $(filter-out figures.c,$(wildcard *.c)) $(if $(HAS_CXX),$(wildcard *.cpp)))
PROGRAMS := $(NAMES:%=$(OUT)/%$(EXE))
FREESTANDING_C := -std=c99 $(WARNINGS) -I$(ROOT)/include -Os -ffreestanding -nostdlib -static -Wl,--gc-sections
ARM ?= arm-none-eabi-

.PHONY: test valgrind installed subproject nostdlib cortex-m4 figures

# RUNNER is a command that runs each test program, such as an emulator. ROUNDS is the argument of each program: the
# number of random inputs to try. Programs that take no argument ignore it.
valgrind: RUNNER := $(VALGRIND)
valgrind: ROUNDS := 200
test valgrind: $(PROGRAMS)
	$(if $(HAS_CXX),,@echo "No C++ compiler for this target: skipping the C++ tests.")
	@for program in $(PROGRAMS); do echo "== $@ $${program##*/}"; $(RUNNER) $$program $(ROUNDS) || exit 1; done

# Needs pkg-config and cmake.
installed: library
	CC="$(CC)" CXX="$(CXX)" MAKE="$(MAKE)" installed/check.sh $(ROOT) $(OUT)/installed
	CC="$(CC)" MAKE="$(MAKE)" installed/folders.sh $(ROOT) $(OUT)/folders
	MAKE="$(MAKE)" installed/versions.sh $(ROOT) $(OUT)/versions $(VERSION)

# Needs cmake and git.
subproject:
	subproject/check.sh $(ROOT)

# Needs x86-64 Linux.
nostdlib: $(OUT)/nostdlib
	$<

# Needs arm-none-eabi-gcc, qemu-system-arm and the Rust target: see .ci/cross-tools.
cortex-m4: $(OUT)/cortex-m4.elf
	timeout 60 qemu-system-arm -M mps2-an386 -display none -serial none -monitor none -nic none -semihosting -kernel $<
	@! $(ARM)nm --demangle $< | grep 'paper::Paper as' || \
	    { echo "the paper's engine was linked unasked"; exit 1; }
	@$(ARM)size -A $< | awk '/^\.text/ { print "Flash, code: " $$2 } /^\.rodata/ { print "Flash, constants: " $$2 }'

figures: $(OUT)/figures$(EXE)
	@$<

$(OUT)/%$(EXE): %.c $(wildcard *.h) $(STATIC) $(HEADERS)
	@mkdir -p $(OUT)
	$(COMPILE_C) $< $(LINK_STATIC) -pthread -o $@

$(OUT)/%$(EXE): %.cpp $(wildcard *.h) $(STATIC) $(HEADERS)
	@mkdir -p $(OUT)
	$(COMPILE_CXX) $< $(LINK_STATIC) -o $@

# -nostdinc and -isystem leave only the compiler's own headers, as on a system with no C library.
$(OUT)/nostdlib: freestanding/comb.c freestanding/linux_x86_64.c freestanding/board.h $(BUILD)/host/libpalintree.a $(HEADERS)
	@mkdir -p $(OUT)
	$(CC) $(FREESTANDING_C) -fno-stack-protector -nostdinc -isystem "$$($(CC) -print-file-name=include)" \
	    $(filter %.c %.a,$^) -o $@

$(OUT)/cortex-m4.elf: freestanding/comb.c freestanding/cortex_m4.c freestanding/cortex_m4.ld freestanding/board.h \
    $(BUILD)/thumbv7em-none-eabi/libpalintree.a $(HEADERS)
	@mkdir -p $(OUT)
	$(ARM)gcc -mcpu=cortex-m4 -mthumb $(FREESTANDING_C) -Wl,-z,noexecstack -T $(filter %.ld,$^) $(filter %.c %.a,$^) -o $@
