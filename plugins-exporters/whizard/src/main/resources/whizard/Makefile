# Builds and installs the model @NAME@ for WHIZARD. Written by Feynix.
# Run ./configure first: it writes config.mk.
include config.mk

NAME = @NAME@
PROGRAM = omega_$(NAME).opt
LIBRARY = libparameters_$(NAME).la
LIBDIR = $(prefix)/lib/whizard/models

# Each file comes after those that it uses.
SOURCES =@SOURCES@

all: build/$(PROGRAM) build/$(LIBRARY)

build/$(PROGRAM): omega/feynix_model.ml omega/$(MAIN).ml config.mk
	mkdir -p build
	cp omega/feynix_model.ml omega/$(MAIN).ml build
	cd build && $(OCAMLOPT) -w -58 -I "$(CAMLDIR)" -o $(PROGRAM) unix.cmxa str.cmxa \
	  omega_core.cmxa omega_targets.cmxa feynix_model.ml $(MAIN).ml

build/$(LIBRARY): $(SOURCES) config.mk
	mkdir -p build
	cd build && for source in $(SOURCES); do \
	  "$(LIBTOOL)" --tag=FC --mode=compile $(FC) -shared $(FCFLAGS) -I"$(MODDIR)" -c ../$$source \
	    || exit 1; \
	done
	cd build && "$(LIBTOOL)" --tag=FC --mode=link $(FC) -shared $(FCFLAGS) -o $(LIBRARY) \
	  -rpath "$(LIBDIR)" $(SOURCES:whizard/%.f90=%.lo)

install: all
	mkdir -p "$(bindir)" "$(prefix)/share/whizard/models" "$(LIBDIR)" \
	  "$(prefix)/lib/whizard/mod/models"
	cp build/$(PROGRAM) "$(bindir)"
	cp whizard/$(NAME).mdl "$(prefix)/share/whizard/models"
	cp build/*.$(MODEXT) "$(prefix)/lib/whizard/mod/models"
	"$(LIBTOOL)" --mode=install cp build/$(LIBRARY) "$(LIBDIR)"

clean:
	rm -rf build

.PHONY: all install clean
