# After `make CC=clang CFLAGS=-O3`, a bare `sudo make install` must install that build, and not make another. So a build
# notes the variables that it was given, and a make that only installs or cleans takes them back.
#
# That cannot undo a conditional which the Makefile has already tested, or the answer of a $(shell) under sudo. So where a
# variable is lost, and nothing has been edited or asked for since a finished build, install keeps the recorded commands.

tlt_main_makefile := $(firstword $(filter-out $(MAKEFILES),$(MAKEFILE_LIST)))
tlt_last_build := .libs/$(notdir $(tlt_main_makefile)).last-build
# The doubled slash gives the file a second name, for which make does not try our rules.
tlt_include = $(eval $(subst .libs/,.libs//,$(wildcard $(1))): ;)$(eval -include $(subst .libs/,.libs//,$(wildcard $(1))))
$(call tlt_include,$(tlt_last_build))

# The variables that also count when they come from the environment.
tlt_toolchain := CC CXX RC CPPFLAGS CFLAGS CXXFLAGS RCFLAGS LDFLAGS LDLIBS LIBTOOLFLAGS \
  TLIBTOOL_COMPILE_ONCE TLIBTOOL_NO_WRAPPERS TLIBTOOL_RELOCATABLE
tlt_directories := prefix exec_prefix bindir libdir includedir moduledir datadir pkgdatadir
tlt_not_kept := prefix exec_prefix %dir DESTDIR INSTALL% LIBTOOL MAKE% SHELL TESTS TEST_RUNNER V .%

tlt_with_origin = $(foreach name,$(2),$(if $(filter $(1),$(origin $(name))),$(name)))
tlt_assignments = $(foreach name,$(1),$(name)=$(call tlt_encode,$(value $(name))))
tlt_names = $(foreach assignment,$(1),$(firstword $(subst =, ,$(assignment))))

tlt_on_command_line := $(call tlt_with_origin,command,$(.VARIABLES))
tlt_environment := $(foreach name,$(call tlt_with_origin,environment,$(.VARIABLES)),$(call tlt_encode,$(name)))
tlt_lost_environment := $(filter-out $(tlt_environment) _ OLDPWD MAKE% MFLAGS,$(tlt_last_environment))
tlt_typed := $(filter-out $(tlt_not_kept),$(tlt_on_command_line))
tlt_given := $(sort $(tlt_typed) $(call tlt_with_origin,environment,$(tlt_toolchain)))
tlt_places := $(foreach name,$(sort $(tlt_directories) $(filter %dir,$(tlt_on_command_line))),$(call tlt_encode,$($(name))))

tlt_has_only_goals = $(and $(MAKECMDGOALS),$(if $(filter-out $(1),$(MAKECMDGOALS)),,yes))
tlt_builds_on_last := $(or $(call tlt_has_only_goals,install% uninstall%),$(call tlt_has_only_goals,clean uninstall%))
# As ever, a command line beats the environment, even the last build's.
tlt_restored := $(if $(tlt_builds_on_last),$(filter-out $(tlt_typed) $(filter-out $(tlt_last_typed),$(tlt_given)),$(call tlt_names,$(tlt_last_given))))
$(foreach name,$(tlt_restored),$(call tlt_define,$(name),$(call tlt_decode,$(patsubst $(name)=%,%,$(filter $(name)=%,$(tlt_last_given)))),override))
tlt_given_values := $(call tlt_assignments,$(sort $(tlt_given) $(tlt_restored)))
tlt_toolchain_values := $(call tlt_assignments,$(tlt_toolchain))

tlt_makefiles = $(wildcard $(filter-out %.d %.command %.last-build,$(MAKEFILE_LIST)))
tlt_parts_of_build = $(sort $(foreach file,$(tlt_tracked),$(or $(tlt_source_$(file)),$(file))) $(notdir $(tlt_makefiles)))
tlt_is_same_request = $(call tlt_equal,$(strip $(tlt_last_given) $(tlt_last_places) $(tlt_last_parts)),$(strip $(tlt_given_values) $(tlt_places) $(tlt_parts_of_build)))
tlt_is_unedited = $(and $(tlt_last_finished),$(tlt_is_same_request),$(call tlt_is_newer,$(tlt_last_build),$(tlt_makefiles)))
tlt_trusts_records = $(and $(tlt_builds_on_last),$(strip $(tlt_doubtful) $(tlt_lost_environment)),$(tlt_is_unedited))

# $(call tlt_note_build,FINISHED)
define tlt_note_build
$(call tlt_write,$(tlt_last_build),tlt_last_given := $(tlt_given_values))
$(call tlt_append,$(tlt_last_build),tlt_last_typed := $(tlt_typed) $(filter $(tlt_last_typed),$(tlt_restored)))
$(call tlt_append,$(tlt_last_build),tlt_last_environment := $(tlt_environment))
$(call tlt_append,$(tlt_last_build),tlt_last_parts := $(tlt_parts_of_build))
$(call tlt_append,$(tlt_last_build),tlt_last_places := $(tlt_places))
$(call tlt_append,$(tlt_last_build),tlt_last_toolchain := $(tlt_toolchain_values))
$(call tlt_append,$(tlt_last_build),tlt_last_exeext := $(tlt_exeext_question) $(tlt_exeext_answer))
$(call tlt_append,$(tlt_last_build),tlt_last_finished := $(1))
endef

# The variables of the last build that could not be put back for certain.
tlt_changed_toolchain = $(call tlt_names,$(filter-out $(tlt_toolchain_values),$(tlt_last_toolchain)))
tlt_doubtful = $(filter-out $(tlt_toolchain),$(tlt_restored)) $(filter-out $(tlt_given) $(tlt_restored),$(tlt_changed_toolchain))
tlt_makefile_words = $(subst $(tlt_open), ,$(subst $(tlt_close), ,$(subst {, ,$(subst }, ,$(call tlt_read,$(tlt_main_makefile))))))
tlt_warn_of_doubts = $(if $(1),$(warning building again, perhaps not with the last build's $(1); to be sure, give install the variables that make had))

# Comes before any command is recorded anew. make 3.81 sees only whole seconds, and the record must be the newer file.
.PHONY: tlt_start_build tlt_finish_build
tlt_start_build:
	$(if $(tlt_builds_on_last),$(call tlt_warn_of_doubts,$(sort $(tlt_doubtful) $(if $(tlt_lost_environment),$(filter $(tlt_lost_environment),$(tlt_makefile_words))))))
	$(if $(tlt_restored),$(info Building with the last build's $(foreach name,$(tlt_restored),$(name)=$(value $(name)))))
	$(eval tlt_last_finished :=)$(call tlt_note_build,)
	$(if $(and $(filter 3.%,$(MAKE_VERSION)),$(tlt_last_places)),@sleep 1)

all: tlt_finish_build
tlt_finish_build:
	$(if $(tlt_last_finished),,$(if $(tlt_has_built),$(call tlt_note_build,yes)))
