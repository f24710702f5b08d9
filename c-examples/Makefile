# `make test` builds the library and the examples, and runs them. Each fails if it gets a wrong result.

.DEFAULT_GOAL := all
include ../packaging/library.mk

OUT := $(BUILD)/examples
EXAMPLES := $(addprefix $(OUT)/,$(basename $(wildcard *.c) $(if $(HAS_CXX),$(wildcard *.cpp))))

.PHONY: all test valgrind go go-benchmark clean

all: $(EXAMPLES)
	$(if $(HAS_CXX),,@echo "No C++ compiler: skipping the C++ example.")

valgrind: RUNNER := $(VALGRIND)
test valgrind: all
	@for example in $(EXAMPLES); do echo "== $${example##*/}"; $(RUNNER) $$example || exit 1; done

# The Go example needs Go 1.19 or later.
go: $(OUT)/go-batches
	cd go && test -z "$$(gofmt -l . | tee /dev/stderr)" && $(GO) vet
	$<

go-benchmark: $(OUT)/go-batches
	$< -benchmark

# Go's cache does not notice a new archive or header, so their checksum goes into the flags, which it does notice.
GO = CGO_CFLAGS="-O2 -I$(ROOT)/include -DINPUTS=$$(cat $(STATIC) $(HEADERS) | cksum | tr ' ' _)" \
    CGO_LDFLAGS="$(LINK_STATIC)" go

$(OUT)/go-batches: $(wildcard go/*) $(STATIC) $(HEADERS)
	cd go && $(GO) build -buildvcs=false -o $@

$(OUT)/%: %.c $(STATIC) $(HEADERS)
	@mkdir -p $(OUT)
	$(COMPILE_C) $< $(LINK_STATIC) -o $@

$(OUT)/%: %.cpp $(STATIC) $(HEADERS)
	@mkdir -p $(OUT)
	$(COMPILE_CXX) $< $(LINK_STATIC) -o $@

clean:
	rm -rf $(OUT)
