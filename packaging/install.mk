# `make install` and `make uninstall`.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

# install.sh gets each setting as an environment variable PALINTREE_NAME, so that folder names need no shell quoting.
INSTALL_SETTINGS := DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR BUILD VERSION SYSTEM SONAME LINK_NAME SYSTEM_LIBS
$(foreach name,$(INSTALL_SETTINGS),$(eval install uninstall: export PALINTREE_$(name) = $$($(name))))

.PHONY: install uninstall

install: library
install uninstall:
	sh $(ROOT)/packaging/install.sh $@
