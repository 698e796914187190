# Links the libraries and the programs.

tlt_as_library = -rpath $(call tlt_quote,$(libdir)) -bindir $(call tlt_quote,$(bindir))
tlt_as_module = -rpath $(call tlt_quote,$(moduledir)) -module -avoid-version
tlt_kind = $(if $(filter $(1),$(LIBRARIES)),$(tlt_as_library))$(if $(filter $(1),$(MODULES)),$(tlt_as_module))

# C++ code needs the C++ driver, also when it comes out of an archive. Another Makefile's library has its record to tell by.
tlt_is_static = $(filter -static -all-static -static-libtool-libs --tag=disable-shared,$(LIBTOOLFLAGS) $(call tlt_flags,$(1),LDFLAGS))
tlt_records_cxx_archive = $(and $(findstring --tag=CXX,$(1)),$(if $(findstring $(tlt_blank)-rpath ,$(1)),$(2),yes))
tlt_other_brings_cxx = $(foreach record,$(wildcard $(call tlt_record_of,$(1))),$(call tlt_records_cxx_archive,$(call tlt_decode,$(call tlt_read,$(record))),$(2)))
tlt_own_brings_cxx = $(if $(filter $(1),$(NOINST_LIBRARIES))$(2)$(call tlt_is_static,$(1)),$(call tlt_has_cxx,$(1),$(2),$(3)))
tlt_brings_cxx = $(if $(filter $(1),$(tlt_targets)),$(call tlt_own_brings_cxx,$(1),$(2),$(3)),$(tlt_other_brings_cxx))
tlt_la_files = $(patsubst ./%,%,$(filter %.la,$(call tlt_libs,$(1))))
# $(call tlt_has_cxx,TARGET,IS-STATIC,TARGETS-ON-THE-WAY)
tlt_takes_cxx = $(foreach library,$(filter-out $(1) $(3),$(tlt_la_files)),$(call tlt_brings_cxx,$(library),$(2),$(1) $(3)))
tlt_has_cxx = $(strip $(or $(filter $(tlt_cxx_patterns),$(call tlt_sources,$(1))),$(call tlt_takes_cxx,$(1),$(2),$(3))))
tlt_linker = $(if $(call tlt_has_cxx,$(1),$(call tlt_is_static,$(1))),--tag=CXX --mode=link $(CXX) $(call tlt_flags,$(1),CXXFLAGS),--tag=CC --mode=link $(CC) $(call tlt_flags,$(1),CFLAGS))

# A target may also be made of nothing but convenience libraries, objects or archives.
tlt_code_in_libs = $(filter $(NOINST_LIBRARIES) %.lo %.o %.a,$(call tlt_libs,$(1)))$(filter-out $(tlt_targets),$(tlt_la_files))
tlt_require_code = $(if $(call tlt_sources,$(1))$(tlt_code_in_libs),,$(error $(1) has no sources; list them in $(1)_SOURCES))

tlt_link_command = $(call tlt_check_shared,$(1))$(call tlt_linker,$(1)) $(call tlt_kind,$(1)) $(call tlt_located,$(call tlt_flags,$(1),LDFLAGS)) -o $@ $(tlt_objects_$(1)) $(call tlt_located,$(call tlt_libs,$(1)) $(LDLIBS))

tlt_inputs = $(foreach tlt_comparing,yes,$(call tlt_as_prerequisites,$(2) $(call tlt_existing_inputs,$(1),$(call tlt_link_words,$(1)))))

# $(call tlt_link_rules,TARGET,FILE,SURE-INPUTS)
define tlt_link_rules
$(2): $(tlt_objects_$(1)) $$$$(call tlt_inputs,$(1),$(3))
	$$(call tlt_require_code,$(1))$$(call tlt_run,LINK)
$(2): | $(call tlt_lacked_here,$(3))
$(call tlt_track,$(2),tlt_link_command,$(1))
$(filter-out $(2),$(1)): $(2) ;
$(filter-out $(tlt_targets),$(3)):
$(call tlt_lacked_here,$(3)): tlt_force
endef
$(foreach target,$(tlt_targets),$(eval $(call tlt_link_rules,$(target),$(call tlt_files,$(target)),$(call tlt_sure_inputs,$(target)))))

tlt_finish_build: $(call tlt_files,$(tlt_usual_targets))
