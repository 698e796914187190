# Rules for a plain GNU Makefile. Set the variables, then: include $(shell tlibtool --print-makefile)
#
#   LIBRARIES = libgreet.la              PROGRAMS = hello           HEADERS = greet.h
#   libgreet.la_SOURCES = greet.c        hello_SOURCES = hello.c
#   libgreet.la_LDFLAGS = -version-info 1:0:0
#   hello_LIBS = libgreet.la
#
# docs/make.md has the rest.

TLIBTOOL_MK_DIR := $(dir $(lastword $(MAKEFILE_LIST)))
LIBTOOL ?= $(TLIBTOOL_MK_DIR)../bin/tlibtool

prefix ?= /usr/local
exec_prefix ?= $(prefix)
bindir ?= $(exec_prefix)/bin
libdir ?= $(exec_prefix)/lib
includedir ?= $(prefix)/include
moduledir ?= $(libdir)

INSTALL ?= install
INSTALL_PROGRAM ?= $(INSTALL)
INSTALL_DATA ?= $(INSTALL) -m 644

tlt = $(LIBTOOL) $(LIBTOOLFLAGS)
tlt_targets = $(NOINST_LIBRARIES) $(LIBRARIES) $(MODULES) $(PROGRAMS) $(NOINST_PROGRAMS)
tlt_objects = $(addsuffix .lo,$(basename $($(1)_SOURCES)))
tlt_all_objects = $(sort $(foreach target,$(tlt_targets),$(call tlt_objects,$(target))))
tlt_linker = $(if $(filter %.cc %.cpp %.cxx,$($(1)_SOURCES)),--tag=CXX --mode=link $(CXX) $(CXXFLAGS),--tag=CC --mode=link $(CC) $(CFLAGS))
tlt_compile = -MD -MP -MT $@ -MF $(@:.lo=.d) -c -o $@ $<

.PHONY: all install install-strip uninstall clean
all: $(tlt_targets)

$(LIBRARIES): tlt_kind = -rpath '$(libdir)' -bindir '$(bindir)'
$(MODULES): tlt_kind = -rpath '$(moduledir)' -module -avoid-version
$(NOINST_LIBRARIES) $(PROGRAMS) $(NOINST_PROGRAMS): tlt_kind =

define tlt_link_rule
$(1): $(call tlt_objects,$(1)) $(filter $(tlt_targets),$($(1)_LIBS))
	$$(tlt) $$(call tlt_linker,$(1)) $$(tlt_kind) $$($(1)_LDFLAGS) $$(LDFLAGS) -o $$@ $(call tlt_objects,$(1)) $$($(1)_LIBS) $$(LDLIBS)
endef
$(foreach target,$(tlt_targets),$(eval $(call tlt_link_rule,$(target))))

define tlt_compile_rule
%.lo: %.$(1)
	@mkdir -p $$(@D)
	$$(tlt) --tag=$(2) --mode=compile $$($(2)) $$(CPPFLAGS) $$($(3)) $$(tlt_compile)
endef
$(foreach suffix,c S,$(eval $(call tlt_compile_rule,$(suffix),CC,CFLAGS)))
$(foreach suffix,cc cpp cxx,$(eval $(call tlt_compile_rule,$(suffix),CXX,CXXFLAGS)))
-include $(tlt_all_objects:.lo=.d)

# $(call tlt_install,COMMAND,FILES,DIRECTORY) and its reverse
tlt_install = $(if $(2),mkdir -p '$(DESTDIR)$(3)' && $(1) $(2) '$(DESTDIR)$(3)')
tlt_uninstall = $(if $(1),$(tlt) --mode=uninstall rm -f $(foreach file,$(notdir $(1)),'$(DESTDIR)$(2)/$(file)'))
tlt_installer = $(tlt) --mode=install $(INSTALL_PROGRAM) $(tlt_strip)

install-strip: tlt_strip = -s
install install-strip: all $(HEADERS)
	$(call tlt_install,$(tlt_installer),$(LIBRARIES),$(libdir))
	$(call tlt_install,$(tlt_installer),$(MODULES),$(moduledir))
	$(call tlt_install,$(tlt_installer),$(PROGRAMS),$(bindir))
	$(call tlt_install,$(INSTALL_DATA),$(filter-out all,$^),$(includedir))

uninstall:
	$(call tlt_uninstall,$(LIBRARIES),$(libdir))
	$(call tlt_uninstall,$(MODULES),$(moduledir))
	$(call tlt_uninstall,$(PROGRAMS),$(bindir))
	$(call tlt_uninstall,$(HEADERS),$(includedir))

clean:
	$(tlt) --mode=clean rm -f $(tlt_targets) $(tlt_all_objects) $(tlt_all_objects:.lo=.d)
