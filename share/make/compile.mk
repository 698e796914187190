# Gives each listed source its object, and compiles it.

tlt_header_patterns := %.h %.hh %.hpp %.hxx %.h++ %.H %.inc %.inl %.ipp %.tcc
tlt_cxx_patterns := %.cc %.cpp %.cxx %.c++ %.C
tlt_source_patterns := %.c %.S $(tlt_cxx_patterns) %.s %.rc

# Resources are for Windows, so one Makefile can list them for every host.
tlt_passed_over := $(tlt_header_patterns) $(if $(filter .exe,$(EXEEXT))$(RC),,%.rc)
tlt_sources = $(filter-out $(tlt_passed_over),$(call tlt_get,$(1),SOURCES))
tlt_windres = $(or $(WINDRES),$(if $(filter Windows_NT,$(OS)),windres,$(shell $(CC) -dumpmachine)-windres))

# $(call tlt_flags,TARGET,KIND)
tlt_flags = $(AM_$(2)) $(call tlt_get,$(1),$(2)) $($(2))
tlt_own_flags = $(foreach kind,CPPFLAGS CFLAGS CXXFLAGS RCFLAGS,$(call tlt_encode,$(call tlt_get,$(1),$(kind))),)

# $(call tlt_also_in_source_tree,OPTION,FLAGS): in another build directory, -Iinclude means both trees' directories.
tlt_relative_directories = $(sort $(patsubst $(1)%,%,$(filter-out $(1)/%,$(filter $(1)%,$(2)))))
tlt_both_directories = $(if $(wildcard $(tlt_elsewhere)/$(2)),!_$(1)$(2)!_?!_$(1)$(2)!_$(1)$(tlt_elsewhere)/$(2)!_)
tlt_in_both_trees = $(call tlt_replace_all,$(foreach place,$(call tlt_relative_directories,$(1),$(2)),$(call tlt_both_directories,$(1),$(place))),$(2))
tlt_also_in_source_tree = $(if $(tlt_elsewhere),$(call tlt_in_both_trees,$(1),$(subst $(tlt_blank)$(1) , $(1), $(2) )),$(2))
# A generated file and the source that includes it would have been in one directory.
tlt_neighbours = $(if $(tlt_elsewhere),$(2) $(dir $(1)) $(2) $(tlt_elsewhere)/$(dir $(1)))

# $(call tlt_compiler,TARGET,SOURCE,OBJECT)
tlt_tag = $(if $(filter $(tlt_cxx_patterns),$(1)),CXX,$(if $(filter %.rc,$(1)),RC,CC))
tlt_compiler = $(call tlt_also_in_source_tree,-I,$(call tlt_compiler_$(if $(filter %.s,$(2)),AS,$(call tlt_tag,$(2))),$(1),$(3)))
tlt_compiler_CC = $(CC) $(call tlt_neighbours,$(2),-iquote) $(call tlt_flags,$(1),CPPFLAGS) $(call tlt_flags,$(1),CFLAGS) -c
tlt_compiler_CXX = $(CXX) $(call tlt_neighbours,$(2),-iquote) $(call tlt_flags,$(1),CPPFLAGS) $(call tlt_flags,$(1),CXXFLAGS) -c
tlt_compiler_AS = $(CC) $(call tlt_flags,$(1),CFLAGS) -c
tlt_compiler_RC = $(or $(RC),$(call tlt_once,tlt_windres)) $(call tlt_neighbours,$(2),-I) $(filter -D% -I% -U%,$(call tlt_flags,$(1),CPPFLAGS)) $(call tlt_flags,$(1),RCFLAGS)
tlt_header_tracking = $(if $(filter %.rc,$(1)),$(addprefix --preprocessor-arg=,-MD -MP -MT$@ -MF$(@:.lo=.d)),$(if $(filter %.s,$(1)),,-MD -MP -MT $@ -MF $(@:.lo=.d)))
tlt_compile_from = --tag=$(call tlt_tag,$(1)) --mode=compile $(call tlt_compiler,$(tlt_owner_$@),$(1),$@) $(call tlt_header_tracking,$(1)) -o $@
tlt_compile_command = $(call tlt_compile_from,$(tlt_source_$@))

# The object of sub/a.c is sub/a.lo. If that name is taken by another source, or by this one with other flags, it is
# sub/TARGET-a.lo or sub/TARGET-a.c.lo. In another build directory it stays inside that, for the source tree may have its own.
tlt_inside = $(if $(tlt_elsewhere),$(subst :,_,$(subst ../,__/,$(patsubst /%,__/%,$(call tlt_plain_name,$(1))))),$(1))
tlt_object_names = $(basename $(2)).lo $(foreach name,$(basename $(notdir $(2))) $(notdir $(2)),$(patsubst ./%,%,$(dir $(2)))$(call tlt_canonical,$(1))-$(name).lo)
tlt_can_use = $(if $(tlt_claim_$(1)),$(call tlt_equal,$(tlt_claim_$(1)),$(2)),free)
tlt_object_for = $(firstword $(foreach name,$(call tlt_object_names,$(1),$(call tlt_inside,$(2))),$(if $(call tlt_can_use,$(name),$(2) $(3)),$(name))))

# $(call tlt_new_object,TARGET,SOURCE,OWN-FLAGS,OBJECT)
define tlt_new_object
tlt_claim_$(4) := $(2) $(3)
tlt_owner_$(4) := $(1)
$(call tlt_track,$(4),tlt_compile_command,,$(2))
$(4): $(filter $(tlt_source_patterns),$(2))
ifneq ($(4),$(basename $(2)).lo)
tlt_renamed += $(4)
$(4): | $(filter-out $(4),$(basename $(call tlt_inside,$(2))).lo)
endif
endef

# $(call tlt_claim_objects,TARGET,OWN-FLAGS): the target's objects.
tlt_claim = $(4)$(eval $(if $(tlt_owner_$(4)),tlt_shared += $(4),$(call tlt_new_object,$(1),$(2),$(3),$(4))))
tlt_claim_objects = $(foreach source,$(patsubst ./%,%,$(call tlt_sources,$(1))),$(call tlt_claim,$(1),$(source),$(2),$(call tlt_object_for,$(1),$(source),$(2))))

define tlt_object_rules
tlt_objects_$(1) := $$(call tlt_claim_objects,$(1),$$(call tlt_own_flags,$(1)))
$$(tlt_objects_$(1)): | $(filter $(tlt_header_patterns),$(call tlt_get,$(1),SOURCES))
endef
tlt_shared :=
tlt_renamed :=
$(foreach target,$(tlt_targets),$(eval $(call tlt_object_rules,$(target))))
tlt_all_objects := $(sort $(foreach target,$(tlt_targets),$(tlt_objects_$(target))))

# Targets with the same flags share an object. Flags that are set after the include, or for a target's recipe, show too late.
tlt_flags_seen_by = $(call tlt_encode,$(call tlt_compiler,$(1),$(tlt_source_$(2)),$(2)))
tlt_other_flags = $(tlt_source_$(1)) is shared by targets with different flags; set each one's X_CPPFLAGS or X_CFLAGS before the include
tlt_refuse_other_flags = $(if $(call tlt_equal,$(2),$(or $(tlt_seen_$(1)),$(2))),$(eval tlt_seen_$(1) := $(2)),$(error $(tlt_other_flags)))
tlt_check_shared = $(strip $(foreach object,$(filter $(tlt_shared),$(tlt_objects_$(1))),$(call tlt_refuse_other_flags,$(object),$(call tlt_flags_seen_by,$(1),$(object)))))

# The rules are patterns, so that a Makefile's own come first. Whichever matches, it is the listed source that is compiled.
# $< serves a source that make has made from the listed one, as from a .y, and an object that no target lists.
tlt_listed_source = $(foreach source,$(filter $(tlt_source_patterns),$(tlt_source_$@)),$(firstword $(filter $(source) %/$(source),$^)))
define tlt_compile
@$(if $(wildcard $(@D)/.),,$(call tlt_mkdir,$(@D)))
$(if $(tlt_listed_source),$(call tlt_run,$(call tlt_tag,$(tlt_listed_source))) $(tlt_listed_source),$(call tlt_step,$(call tlt_tag,$<),$@)$(tlt) $(call tlt_compile_from,$<) $<)
endef
$(foreach pattern,$(tlt_source_patterns),$(eval %.lo: $(pattern) ; $$(tlt_compile)))

# The object that kept the plain name is built first. If its command is not what we would give it here, it has variables of its own.
tlt_plain_object = $(filter-out $@,$(basename $(call tlt_inside,$(tlt_source_$@))).lo)
tlt_misses_variables = $(and $(filter $(tlt_source_$@),$(tlt_source_$(1))),$(if $(findstring $(call tlt_flags_seen_by,$(tlt_owner_$(1)),$(1)),$(tlt_text_$(1))),,yes))
$(tlt_renamed):
	$(foreach plain,$(tlt_plain_object),$(if $(call tlt_misses_variables,$(plain)),$(warning variables that are set for $(plain) do not reach $@)))
	$(tlt_compile)

tlt_header_lists := $(wildcard $(tlt_all_objects:.lo=.d))
$(tlt_header_lists): ;
-include $(tlt_header_lists)
