# Reads the Makefile's lists of targets, and each target's own variables.

# These have common names, so one that only the environment has is meant for something else.
tlt_listed = $(if $(filter environment,$(origin $(1))),,$($(1)))

# $(call tlt_get,TARGET,SUFFIX): a target's variable, under its own name or in Automake's spelling.
tlt_canonical = $(subst .,_,$(subst -,_,$(subst /,_,$(subst +,_,$(1)))))
tlt_get = $(or $($(1)_$(2)),$($(call tlt_canonical,$(1))_$(2)))
tlt_libs = $(or $(call tlt_get,$(1),LIBS),$(call tlt_get,$(1),LIBADD) $(call tlt_get,$(1),LDADD))

tlt_tests := $(call tlt_listed,TESTS)
tlt_usual_targets := $(NOINST_LIBRARIES) $(LIBRARIES) $(MODULES) $(PROGRAMS) $(NOINST_PROGRAMS)
tlt_test_programs := $(foreach test,$(filter-out $(tlt_usual_targets),$(sort $(tlt_tests))),$(if $(strip $(call tlt_get,$(test),SOURCES) $(call tlt_libs,$(test))),$(test)))
tlt_programs := $(strip $(PROGRAMS) $(NOINST_PROGRAMS) $(tlt_test_programs))
tlt_targets := $(tlt_usual_targets) $(tlt_test_programs)

# make has to know the name that a program really gets, or it would link it again each time. Asking costs a call.
ifeq ($(origin EXEEXT),undefined)
tlt_exeext_question := $(call tlt_encode,$(CC) $(CFLAGS))
ifeq ($(tlt_exeext_question),$(firstword $(tlt_last_exeext)))
tlt_exeext_answer := $(word 2,$(tlt_last_exeext))
endif
ifneq ($(tlt_programs)$(strip $(foreach target,$(tlt_targets),$(filter %.rc,$(call tlt_get,$(target),SOURCES)))),)
tlt_exeext_answer := $(or $(tlt_exeext_answer),$(filter exeext=%,$(shell $(tlt_tool) --no-warnings --config $(CC) $(CFLAGS) 2>&1)))
endif
EXEEXT := $(patsubst exeext=%,%,$(tlt_exeext_answer))
endif
tlt_files = $(foreach target,$(1),$(if $(filter $(target),$(tlt_programs)),$(patsubst %$(EXEEXT),%,$(target))$(EXEEXT),$(target)))

# Automake's lists, such as bin_PROGRAMS, give the directory by a prefix. Refuse any whose targets we would not build.
tlt_refuse = $(foreach name,$(call tlt_with_origin,file,$(filter $(1),$(.VARIABLES))),$(if $(filter-out $(3),$($(name))),$(error $(name) is Automake's; list these in $(2))))
$(call tlt_refuse,noinst_LTLIBRARIES check_LTLIBRARIES,NOINST_LIBRARIES,$(tlt_targets))
$(call tlt_refuse,%_LTLIBRARIES,LIBRARIES or MODULES,$(tlt_targets))
$(call tlt_refuse,noinst_PROGRAMS check_PROGRAMS,NOINST_PROGRAMS or TESTS,$(tlt_targets))
$(call tlt_refuse,bin_PROGRAMS sbin_PROGRAMS libexec_PROGRAMS pkglibexec_PROGRAMS,PROGRAMS,$(tlt_targets))
$(call tlt_refuse,include_HEADERS pkginclude_HEADERS nobase_include_HEADERS,HEADERS or NOBASE_HEADERS,$(HEADERS) $(NOBASE_HEADERS))

# With `make -f ../src/Makefile`, the sources are beside that Makefile.
tlt_makefile_directory := $(if $(wildcard $(tlt_main_makefile)),$(patsubst %/,%,$(dir $(tlt_main_makefile))))
tlt_elsewhere := $(if $(call tlt_equal,$(realpath $(tlt_makefile_directory)),$(realpath .)),,$(tlt_makefile_directory))
srcdir ?= $(or $(tlt_elsewhere),.)
ifneq ($(tlt_elsewhere),)
vpath % $(tlt_elsewhere)
endif

# Where a file is, if it is anywhere yet.
tlt_found = $(firstword $(wildcard $(1) $(addsuffix /$(1),$(subst :, ,$(VPATH)) $(tlt_elsewhere))))
# A name with no ./ or $(srcdir)/ before it.
tlt_plain_name = $(patsubst ./%,%,$(patsubst $(or $(filter ../% .. /%,$(tlt_elsewhere)),.)/%,%,$(1)))
