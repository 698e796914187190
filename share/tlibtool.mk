# Rules for a plain GNU Makefile. Set the variables, then: include $(shell tlibtool --print-makefile)
#
#   LIBRARIES = libgreet.la              PROGRAMS = hello           HEADERS = greet.h
#   libgreet.la_SOURCES = greet.c        hello_SOURCES = hello.c
#   libgreet.la_LDFLAGS = -version-info 1:0:0
#   hello_LIBS = libgreet.la
#
# docs/make.md has the rest.

# MAKEFILE_LIST is split at blanks, so a path with a blank is joined again from its last absolute word on.
tlt_empty :=
tlt_blank := $(tlt_empty) $(tlt_empty)
tlt_joined = $(subst $(tlt_blank)?,?,$(foreach word,$(MAKEFILE_LIST),$(if $(filter /%,$(word))$(findstring :/,$(word)),,?)$(word)))
TLIBTOOL_MK_DIR := $(subst ?, ,$(dir $(lastword $(if $(wildcard $(lastword $(MAKEFILE_LIST))),$(MAKEFILE_LIST),$(tlt_joined)))))

# Only sh takes the quotes off "&". If they stay, there is no sh, and make runs its commands through cmd.exe.
ifeq ($(if $(filter Windows_NT,$(OS)),$(shell echo "&"),&),&)
tlt_quote = '$(1)'
tlt_tool = '$(TLIBTOOL_MK_DIR)../bin/tlibtool'
tlt_mkdir = mkdir -p '$(1)'
else
tlt_quote = "$(1)"
tlt_tool = node -- "$(TLIBTOOL_MK_DIR)../dist/start.cjs" --
tlt_mkdir = $(tlt) --quiet --mode=install install -d "$(1)"
tlt_copier = $(tlt) --mode=install
# A LIBTOOL that a POSIX shell has exported names an sh script, which cmd.exe cannot run.
ifeq ($(origin LIBTOOL)$(if $(filter /%,$(LIBTOOL)),/),environment/)
LIBTOOL = $(tlt_tool)
endif
endif
LIBTOOL ?= $(tlt_tool)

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
tlt_programs = $(PROGRAMS) $(NOINST_PROGRAMS)
tlt_targets = $(NOINST_LIBRARIES) $(LIBRARIES) $(MODULES) $(tlt_programs)

# make has to know the name that a program really gets, or it would link it again each time.
ifeq ($(origin EXEEXT),undefined)
EXEEXT := $(if $(strip $(tlt_programs)),$(patsubst exeext=%,%,$(filter exeext=%,$(shell $(tlt_tool) --no-warnings --config $(CC) $(CFLAGS) 2>&1))))
endif
tlt_files = $(foreach target,$(1),$(if $(filter $(target),$(tlt_programs)),$(patsubst %$(EXEEXT),%,$(target))$(EXEEXT),$(target)))

# $(call tlt_get,TARGET,SUFFIX): a target's variable, under its own name or in Automake's spelling.
tlt_canonical = $(subst .,_,$(subst -,_,$(subst /,_,$(subst +,_,$(1)))))
tlt_get = $(or $($(1)_$(2)),$($(call tlt_canonical,$(1))_$(2)))
tlt_header_patterns = %.h %.hh %.hpp %.hxx %.h++ %.H %.inc %.inl %.ipp %.tcc
tlt_sources = $(filter-out $(tlt_header_patterns),$(call tlt_get,$(1),SOURCES))
tlt_libs = $(or $(call tlt_get,$(1),LIBS),$(call tlt_get,$(1),LIBADD) $(call tlt_get,$(1),LDADD))
tlt_objects = $(addsuffix .lo,$(basename $(call tlt_sources,$(1))))
tlt_all_objects = $(sort $(foreach target,$(tlt_targets),$(call tlt_objects,$(target))))
tlt_linker = $(if $(filter %.cc %.cpp %.cxx,$(call tlt_sources,$(1))),--tag=CXX --mode=link $(CXX) $(AM_CXXFLAGS) $(call tlt_get,$(1),CXXFLAGS) $(CXXFLAGS),--tag=CC --mode=link $(CC) $(AM_CFLAGS) $(call tlt_get,$(1),CFLAGS) $(CFLAGS))
tlt_compile = -MD -MP -MT $@ -MF $(@:.lo=.d) -c -o $@ $<

# Automake's lists, such as bin_PROGRAMS, give the directory by a prefix. Refuse any whose targets we would not build.
tlt_refuse = $(foreach name,$(filter $(1),$(.VARIABLES)),$(if $(filter file,$(origin $(name))),$(if $(filter-out $(3),$($(name))),$(error $(name) is Automake's; list these in $(2)))))
$(call tlt_refuse,noinst_LTLIBRARIES check_LTLIBRARIES,NOINST_LIBRARIES,$(tlt_targets))
$(call tlt_refuse,%_LTLIBRARIES,LIBRARIES or MODULES,$(tlt_targets))
$(call tlt_refuse,noinst_PROGRAMS check_PROGRAMS,NOINST_PROGRAMS,$(tlt_targets))
$(call tlt_refuse,bin_PROGRAMS sbin_PROGRAMS libexec_PROGRAMS pkglibexec_PROGRAMS,PROGRAMS,$(tlt_targets))
$(call tlt_refuse,include_HEADERS pkginclude_HEADERS nobase_include_HEADERS,HEADERS,$(HEADERS))

.PHONY: all install install-strip uninstall clean
all: $(call tlt_files,$(tlt_targets))

$(LIBRARIES): tlt_kind = -rpath $(call tlt_quote,$(libdir)) -bindir $(call tlt_quote,$(bindir))
$(MODULES): tlt_kind = -rpath $(call tlt_quote,$(moduledir)) -module -avoid-version
$(NOINST_LIBRARIES) $(call tlt_files,$(tlt_programs)): tlt_kind =

# A target may also be made of nothing but convenience libraries, objects or archives.
tlt_require_code = $(if $(call tlt_sources,$(1))$(filter $(NOINST_LIBRARIES) %.lo %.o %.a,$(call tlt_libs,$(1))),,$(error $(1) has no sources; list them in $(1)_SOURCES))

define tlt_link_rule
$(call tlt_files,$(1)): $(call tlt_objects,$(1)) $(filter $(tlt_targets),$(call tlt_libs,$(1)))
	$$(call tlt_require_code,$(1))$$(tlt) $$(call tlt_linker,$(1)) $$(tlt_kind) $$(AM_LDFLAGS) $$(call tlt_get,$(1),LDFLAGS) $$(LDFLAGS) -o $$@ $(call tlt_objects,$(1)) $$(call tlt_libs,$(1)) $$(LDLIBS)
$(filter-out $(call tlt_files,$(1)),$(1)): $(call tlt_files,$(1)) ;
$(call tlt_objects,$(1)): tlt_owner = $(1)
$(call tlt_objects,$(1)): | $(filter $(tlt_header_patterns),$(call tlt_get,$(1),SOURCES))
endef
$(foreach target,$(tlt_targets),$(eval $(call tlt_link_rule,$(target))))

tlt_flags = $(AM_$(1)) $(call tlt_get,$(tlt_owner),$(1)) $($(1))
define tlt_compile_rule
%.lo: %.$(1)
	@$$(if $$(wildcard $$(@D)/.),,$$(call tlt_mkdir,$$(@D)))
	$$(tlt) --tag=$(2) --mode=compile $$($(2)) $$(call tlt_flags,CPPFLAGS) $$(call tlt_flags,$(3)) $$(tlt_compile)
endef
$(foreach suffix,c S,$(eval $(call tlt_compile_rule,$(suffix),CC,CFLAGS)))
$(foreach suffix,cc cpp cxx,$(eval $(call tlt_compile_rule,$(suffix),CXX,CXXFLAGS)))
-include $(tlt_all_objects:.lo=.d)

# $(call tlt_install,COMMAND,FILES,DIRECTORY) and its reverse
tlt_install = $(if $(2),$(call tlt_mkdir,$(DESTDIR)$(3)) && $(1) $(2) $(call tlt_quote,$(DESTDIR)$(3)))
tlt_uninstall = $(if $(1),$(tlt) --mode=uninstall rm -f $(foreach file,$(notdir $(1)),$(call tlt_quote,$(DESTDIR)$(2)/$(file))))
tlt_installer = $(tlt) --mode=install $(INSTALL_PROGRAM) $(tlt_strip)

install-strip: tlt_strip = -s
install install-strip: all $(HEADERS)
	$(call tlt_install,$(tlt_installer),$(LIBRARIES),$(libdir))
	$(call tlt_install,$(tlt_installer),$(MODULES),$(moduledir))
	$(call tlt_install,$(tlt_installer),$(call tlt_files,$(PROGRAMS)),$(bindir))
	$(call tlt_install,$(tlt_copier) $(INSTALL_DATA),$(filter-out all,$^),$(includedir))

uninstall:
	$(call tlt_uninstall,$(LIBRARIES),$(libdir))
	$(call tlt_uninstall,$(MODULES),$(moduledir))
	$(call tlt_uninstall,$(call tlt_files,$(PROGRAMS)),$(bindir))
	$(call tlt_uninstall,$(HEADERS),$(includedir))

clean:
	$(tlt) --mode=clean rm -f $(call tlt_files,$(tlt_targets)) $(tlt_all_objects) $(tlt_all_objects:.lo=.d)
